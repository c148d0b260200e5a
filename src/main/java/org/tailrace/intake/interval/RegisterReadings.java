package org.tailrace.intake.interval;

import static java.util.Comparator.comparingLong;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.interval.SoundTotals.Total;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Layer;

/** Turns a file's running totals into the energy between each reading and the next, for {@code readings = register}. */
final class RegisterReadings {
    private static final int BYTES_EACH = 56;

    /** A register that falls in over a quarter of its changes is a load. A few changes show nothing. */
    private static final int TELLING_FALLS = 4;

    /** Takes the energy of the minutes before an instant. */
    @FunctionalInterface
    interface Sink {
        void accept(Lane lane, Instant end, int minutes, long units, boolean estimated, int row, String column);
    }

    private final FileOutput output;
    private final InputTable table;
    private final OpenHours openHours;
    private final BigDecimal multiplier;
    private final Map<Lane, List<Total>> totals = new LinkedHashMap<>();
    private final List<String> resets = new ArrayList<>();
    private final List<String> doubted = new ArrayList<>();
    private final IntSummaryStatistics unread = new IntSummaryStatistics();
    private long count;

    RegisterReadings(FileOutput output, OpenHours openHours) {
        this.output = output;
        this.table = output.table();
        this.openHours = openHours;
        this.multiplier = new BigDecimal(table.profile().get("multiplier").orElse("1"));
    }

    void add(Lane lane, OpenSeries.Place place, long units, boolean estimated, int row, String column) {
        if (units == Layer.SILENT) {
            return;
        }
        if (!lane.quantity.channel().metered() || lane.quantity.combining() != Quantity.Combining.ENERGY) {
            table.fault(
                    0,
                    column,
                    "With `readings = register`, only a meter's kWh and kvarh are read, and this is "
                            + lane.quantity.name() + ". Leave it out with `ignore`, and load it with another profile.");
        } else if (units < 0) {
            table.fault(
                    row,
                    column,
                    "Expected a register's reading, which is a number and not negative. If it stands for no value, name it in a profile's `missing`.");
        } else if (++count * BYTES_EACH > openHours.room()) {
            throw new Unreadable(
                    "It holds more register readings than fit in memory. Split it by id, or give Java a larger heap.");
        } else {
            long minute = place.month().start(0).toEpochSecond() / 60 + place.minute() + place.length();
            totals.computeIfAbsent(lane, unused -> new ArrayList<>())
                    .add(new Total(minute, place.beginning() && place.length() == 0, units, estimated, row, column));
        }
    }

    void finish(Sink sink) {
        totals.forEach((lane, all) -> {
            List<Total> ordered = inOrder(lane, all);
            refuseALoad(lane, ordered);
            List<Total> sound = SoundTotals.of(ordered);
            if (sound.size() < ordered.size()) {
                doubted.add(lane.subject.id() + " from row "
                        + ordered.get(Arrays.mismatch(ordered.toArray(), sound.toArray()))
                                .row());
            }
            SoundTotals.leap(sound)
                    .ifPresent(
                            total -> output.notices()
                                    .add(
                                            new Finding(
                                                    "",
                                                    "register-leap",
                                                    "The register of " + lane.subject.id() + " rises far faster up to "
                                                            + output.cite(total.row())
                                                            + " than at other times. Check that reading and the one before, since they may set the peak.")));
            subtract(lane, sound, sink);
        });
        table.note("it was read as a register's totals"
                + (multiplier.compareTo(BigDecimal.ONE) == 0 ? "" : ", times " + multiplier.toPlainString())
                + ". The first reading of a series gives no energy.");
        if (!resets.isEmpty()) {
            table.note("a register falls " + Decimals.count(resets.size(), "time") + " (" + Decimals.firstFew(resets, 5)
                    + "). Each fall leaves a gap.");
        }
        if (!doubted.isEmpty()) {
            table.note("left out readings in which a register leaps and comes back, or sticks and then catches up ("
                    + Decimals.firstFew(doubted, 5) + ").");
        }
        if (unread.getCount() > 0) {
            table.note("a register goes unread over the end of an hour " + Decimals.count(unread.getCount(), "time")
                    + ", first before row " + unread.getMin()
                    + ". Such hours have no value: each needs a reading at both of its ends.");
        }
    }

    /** Each time once, and at the end of its interval. */
    private List<Total> inOrder(Lane lane, List<Total> all) {
        int pace =
                all.stream().mapToInt(total -> (int) (total.minute() % 60)).reduce(60, SeriesBuilder::commonInterval);
        all.replaceAll(total -> total.early()
                ? new Total(total.minute() + pace, false, total.units(), total.estimated(), total.row(), total.column())
                : total);
        all.sort(comparingLong(Total::minute));
        List<Total> once = new ArrayList<>();
        for (Total total : all) {
            Total last = once.isEmpty() ? null : once.get(once.size() - 1);
            if (last == null || last.minute() < total.minute()) {
                once.add(total);
            } else if (last.units() != total.units()) {
                table.fault(
                        total.row(),
                        total.column(),
                        "The register of " + lane.subject.id() + " has another reading for this time, in row "
                                + last.row()
                                + ". If they are two registers or two meters, load each by itself, picking it with a profile's `where`.");
            }
        }
        return once;
    }

    private void refuseALoad(Lane lane, List<Total> all) {
        int rises = 0;
        int falls = 0;
        for (int at = 1; at < all.size(); at++) {
            rises += all.get(at).units() > all.get(at - 1).units() ? 1 : 0;
            falls += all.get(at).units() < all.get(at - 1).units() ? 1 : 0;
        }
        if (falls >= TELLING_FALLS && 3 * falls > rises) {
            table.fault(
                    0,
                    all.get(0).column(),
                    "The values of " + lane.subject.id() + " fall " + falls + " times and rise "
                            + Decimals.count(rises, "time")
                            + ", so they are no register's totals. Load them without `readings = register`.");
        }
    }

    private void subtract(Lane lane, List<Total> all, Sink sink) {

        for (int at = 1; at < all.size(); at++) {
            Total from = all.get(at - 1);
            Total to = all.get(at);

            if (to.units() < from.units()) {

                resets.add(lane.subject.id() + " in row " + to.row());
            } else if (from.minute() / 60 != (to.minute() - 1) / 60) {
                unread.accept(to.row());
            } else {
                sink.accept(
                        lane,
                        Instant.ofEpochSecond(60 * to.minute()),
                        (int) (to.minute() - from.minute()),
                        energy(from, to),
                        from.estimated() || to.estimated(),
                        to.row(),
                        to.column());
            }
        }
    }

    private long energy(Total from, Total to) {
        BigDecimal units = BigDecimal.valueOf(to.units() - from.units())
                .multiply(multiplier)
                .setScale(0, RoundingMode.HALF_UP);
        if (units.precision() > 18) {
            table.fault(
                    to.row(),
                    to.column(),
                    "Its energy is over " + Decimals.grouped(Layer.LIMIT) + ". Check the unit and the multiplier.");
            return 0;
        }
        return units.longValue();
    }
}
