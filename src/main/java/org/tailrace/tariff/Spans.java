package org.tailrace.tariff;

import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.BitSet;
import java.util.StringJoiner;
import org.tailrace.model.BillingArea;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Days;
import org.tailrace.model.Decimals;
import org.tailrace.model.Internal;

/** Puts a set of hours into words. */
public final class Spans {
    private static final int NAMED = 5;

    private Spans() {}

    /** {@code 3 hours (ending 2021-03-04T18:00-06:00 to 2021-03-04T20:00-06:00)}. */
    public static String describe(BitSet hours, ClockMonth month) {
        StringJoiner spans = new StringJoiner(", ", " (ending ", ")");
        int first = hours.nextSetBit(0);
        for (int named = 0; first >= 0 && named < NAMED; named++) {
            int last = hours.nextClearBit(first) - 1;
            spans.add(month.hourEnding(first) + (last == first ? "" : " to " + month.hourEnding(last)));
            first = hours.nextSetBit(last + 1);
        }
        if (first >= 0) {
            spans.add("and " + hours.get(first, hours.length()).cardinality() + " more");
        }
        return Decimals.count(hours.cardinality(), "hour") + spans;
    }

    /** {@code 3 hours, the first ending 2021-03-04T18:00-06:00}. */
    public static String briefly(BitSet hours, ClockMonth month) {
        String first = month.hourEnding(hours.nextSetBit(0));
        return hours.cardinality() == 1
                ? "the hour ending " + first
                : Decimals.count(hours.cardinality(), "hour") + ", the first ending " + first;
    }

    /** {@code 2021-03-04 to 2021-03-06} for whole days, else {@code 2021-03-04T14:00-06:00 to 2021-03-04T20:00-06:00}. */
    @Internal
    public static String between(Instant start, Instant end, BillingArea area) {
        OffsetDateTime from = OffsetDateTime.ofInstant(start, area.clock());
        OffsetDateTime to = OffsetDateTime.ofInstant(end, area.clock());
        return from.toLocalTime().equals(LocalTime.MIDNIGHT) && to.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? new Days(from.toLocalDate(), to.toLocalDate().minusDays(1)).toString()
                : from + " to " + to;
    }
}
