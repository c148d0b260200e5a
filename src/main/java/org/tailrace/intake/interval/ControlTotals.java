package org.tailrace.intake.interval;

import static java.util.Comparator.naturalOrder;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.tailrace.intake.file.Limits;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Layer;

/** Counts and adds up what one file says, so that a user can set it against the sender's own totals. */
final class ControlTotals {
    static final String NO_VALUES = "no values";

    private final Map<HourlyColumn, Long> hours = new TreeMap<>(HourlyColumn.ORDER);
    private final Map<HourlyColumn, BigDecimal> totals = new TreeMap<>(HourlyColumn.ORDER);
    private final Set<String> ids = new HashSet<>();
    private final NavigableMap<Instant, String> ends = new TreeMap<>();
    private final Set<List<Object>> seenEnds = new HashSet<>();
    private long cleared;
    private boolean completesOthers;

    void add(String id, HourlyColumn channel, ClockMonth month, Layer layer) {
        // The halves are summed apart, as their whole may not fit a long.
        long high = 0;
        long low = 0;
        int values = 0;
        int spoken = 0;
        int first = -1;
        int last = -1;
        for (int hour = 0; hour < layer.hours(); hour++) {
            if (layer.speaks(hour)) {
                first = spoken++ == 0 ? hour : first;
                last = hour;
            }
            if (layer.hasValue(hour)) {
                values++;
                high += layer.units(hour) >> 32;
                low += layer.units(hour) & 0xFFFF_FFFFL;
            }
        }
        var total = new BigDecimal(BigInteger.valueOf(high).shiftLeft(32).add(BigInteger.valueOf(low)), layer.scale());
        synchronized (this) {
            ids.add(id);
            hours.merge(channel, (long) values, Long::sum);
            totals.merge(channel, total, BigDecimal::add);
            cleared += spoken - values;
            if (spoken > 0 && seenEnds.add(List.of(month, first, last))) {
                addEnd(month, first);
                addEnd(month, last);
            }
        }
    }

    /** Layers come in no fixed order, so of two clocks that name one hour, the one that is ahead is shown. */
    private void addEnd(ClockMonth month, int hour) {
        ends.merge(month.start(hour).toInstant(), month.hourEnding(hour), BinaryOperator.maxBy(naturalOrder()));
    }

    /** Says that some of the file's intervals have gone into an hour that counts as another file's. */
    synchronized void completesOthers() {
        completesOthers = true;
    }

    synchronized boolean any() {
        return !ends.isEmpty();
    }

    synchronized void describe(InputTable table) {
        if (!any()) {
            String none = ids.isEmpty() ? NO_VALUES : "no whole hour";
            table.describe("span", completesOthers ? "parts of hours that count under other files" : none);
            return;
        }
        if (ends.firstKey()
                .atOffset(ZoneOffset.UTC)
                .plusYears(Limits.YEARS)
                .toInstant()
                .isBefore(ends.lastKey())) {
            table.fault(
                    0,
                    "",
                    "Its hours span more than " + Limits.YEARS + " years, from "
                            + ends.firstEntry().getValue() + " to "
                            + ends.lastEntry().getValue() + ". Correct the year, or split the file.");
        }
        table.describe(
                "span",
                "hours ending " + ends.firstEntry().getValue() + " to "
                        + ends.lastEntry().getValue() + ", " + Decimals.count(ids.size(), "id"));
        totals.forEach((channel, total) -> table.describe(
                channel.column(),
                Decimals.count(hours.getOrDefault(channel, 0L), "hour") + ", total " + Decimals.grouped(total)));
        if (cleared > 0) {
            table.describe("cleared", Decimals.count(cleared, "hour"));
        }
    }
}
