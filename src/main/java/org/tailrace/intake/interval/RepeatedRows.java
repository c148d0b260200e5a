package org.tailrace.intake.interval;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailrace.intake.notation.NamedZone;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.Profile;
import org.tailrace.model.Decimals;

/** Decides what rows mean that speak of the same minutes: one row exported twice, two transactions, or a fault. */
final class RepeatedRows {
    private RepeatedRows() {}

    /** Those of one hour's intervals that count. */
    static List<Interval> sift(List<Interval> hour) {
        if (hour.size() == 1) {
            return hour;
        }
        List<Interval> kept = new ArrayList<>();
        long covered = 0;
        for (Interval next : hour) {
            if ((covered & next.cover()) == 0 || counts(next, kept)) {
                kept.add(next);
                covered |= next.cover();
            }
        }
        return kept;
    }

    private static boolean counts(Interval next, List<Interval> kept) {
        List<Interval> met = kept.stream()
                .filter(other -> (other.cover() & next.cover()) != 0)
                .toList();
        List<Interval> alike = met.stream()
                .filter(other -> other.cover() == next.cover() && other.units() == next.units())
                .toList();
        Quantity quantity = next.from().quantity();
        FileOutput output = next.from().output();
        Profile profile = output.table().profile();
        Optional<Interval> same =
                alike.stream().filter(other -> other.tag() == next.tag()).findFirst();
        if (same.isPresent()) {
            InputTable other = same.get().from().output().table();
            if (!other.equals(output.table())
                    && next.units() != 0
                    && (quantity.listsTransactions() || profile.says("repeats", "add"))) {
                output.remark(
                        "rows that are the same as those of " + other.sheet().name() + " were counted once.");
            }
            return false;
        }
        if (profile.says("repeats", "add") && quantity.addsUp()) {
            output.remark("rows of the same time were added up.");
            return true;
        }
        if (alike.isEmpty()) {
            next.refuse(conflict(next, met.get(0)));
        } else if (quantity.listsTransactions() && next.units() != 0 && !profile.says("repeats", "keep-one")) {
            next.refuse(
                    "It differs from " + place(alike.get(0), next) + " only in what is left out ("
                            + output.table().leftOut().inWords()
                            + "). If they are two transactions, give --repeats add. If one was exported twice, give --repeats keep-one.");
        } else if (quantity.addsUp() && next.units() != 0) {
            output.remark("rows that differ only in what is left out ("
                    + output.table().leftOut().inWords() + ") were counted once. To add them up, give --repeats add.");
        }
        return false;
    }

    private static String conflict(Interval next, Interval other) {
        SeriesBuilder.Key key = next.from().key();
        ZonedDateTime end = key.month().start(0).plusMinutes(next.start() + (long) next.minutes());
        String what = key.channel().column() + " of " + key.id() + " at " + end.toOffsetDateTime();
        Quantity quantity = next.from().quantity();
        String cure = !end.getOffset().equals(end.minusSeconds(1).getOffset()) && next.tag() == other.tag()
                ? "The clocks change then. If the file keeps standard time or UTC, say so, as in "
                        + NamedZone.optionForStandard(end.getZone()) + "."
                : quantity.listsTransactions()
                        ? "If they are two transactions, give --repeats add. If one corrects the other, it goes in a later load."
                        : next.tag() != other.tag()
                                ? "They differ in what is left out ("
                                        + next.from().output().table().leftOut().inWords()
                                        + "). If that tells two series apart, give each its id, or pick one with a profile's "
                                        + (next.from()
                                                        .output()
                                                        .table()
                                                        .leftOut()
                                                        .all()
                                                        .isEmpty()
                                                ? "`table-after` and `table-before`, or `sheets`."
                                                : "`where`.")
                                : "If one corrects the other, it goes in a later load.";
        return other.cover() == next.cover()
                ? what + " is given twice, as " + IntervalReading.show(next.units()) + " here and "
                        + IntervalReading.show(other.units()) + " in " + place(other, next) + ". " + cure
                : what + " is for " + Decimals.count(next.minutes(), "minute") + ", which overlap the "
                        + other.minutes() + " of " + place(other, next) + ". " + cure;
    }

    private static String place(Interval other, Interval here) {
        InputTable table = other.from().output().table();
        return (table.equals(here.from().output().table()) ? "" : table.sheet().name() + " ") + "row " + other.row();
    }
}
