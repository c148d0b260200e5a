package org.tailrace.intake.interval;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Decimals;

/** How fully a file's intervals fill their hours, and whether that is enough to believe in their length. */
final class Coverage {
    static final String HOURLY = "60 minutes";

    /** So many hours in a row with one value each, on the hour, are hourly rows and no gaps. */
    private static final int HOURLY_STRETCH = 12;

    /** A meter's file that closely follows the last one has only the ends of this many hours. */
    private static final int ENDS = 2;

    /** One series. {@code sample} is its first row off the hour. */
    private static final class Tally {
        private @Nullable Interval sample;
        private int values;
        private int hours;
        private int wholeHours;
        private int unvalued;
        private int waiting;
        private boolean borneOut;
        private boolean adjoining;
        private int lastLoneHour = -2;
        private int loneHours;
        private int mostLoneHours;
    }

    private final InputTable table;
    private final Map<List<Object>, Tally> tallies = new LinkedHashMap<>();
    private final SortedSet<Integer> lengths = new TreeSet<>();

    /** The first hour whose rows are evenly spaced, but further apart than their inferred length. */
    private String slower = "";

    Coverage(InputTable table) {
        this.table = table;
    }

    /** Counts hours to which a series of this file has given something. */
    void count(SeriesBuilder series, List<IntervalHour> hours) {
        Tally tally = tallyOf(series);
        for (IntervalHour hour : hours) {
            tally.hours++;
            tally.values += hour.intervals().size();
            tally.wholeHours += hour.isWhole() ? 1 : 0;
            tally.unvalued += hour.hasValue() ? 0 : 1;
            tally.waiting += hour.canWait() ? 1 : 0;
            if (slower.isEmpty() && !series.stated() && hour.spacing() > 0) {
                slower = "from row " + hour.first().row() + " the times are " + hour.spacing()
                        + " minutes apart, but all rows of that month were taken to last "
                        + Decimals.count(hour.first().minutes(), "minute")
                        + ". If the length changes, add a column interval_minutes, or split the file there and load both parts.";
            }
            for (Interval interval : hour.intervals()) {
                lengths.add(interval.minutes());
            }
            if (hour.first().minutes() < 60 || hour.intervals().size() > 1) {
                countPart(tally, series, hour);
            }
        }
    }

    void count(SeriesBuilder series, TidyHours tidy) {
        Tally tally = tallyOf(series);
        int hours = tidy.values().count();
        tally.hours += hours;
        tally.wholeHours += hours;
        tally.values += hours * 60 / tidy.minutes();
        if (hours > 0) {
            lengths.add(tidy.minutes());
        }
    }

    /** Says how long a series' intervals turned out, and whether the load's files together make whole hours of such. */
    void settled(SeriesBuilder series, int minutes, boolean borneOut) {
        lengths.add(minutes);
        tallyOf(series).borneOut |= borneOut;
    }

    boolean hasWholeHours(SeriesBuilder series) {
        return tallyOf(series).wholeHours > 0;
    }

    private Tally tallyOf(SeriesBuilder series) {
        return tallies.computeIfAbsent(List.of(series.key().id(), series.key().channel()), unused -> new Tally());
    }

    private static void countPart(Tally tally, SeriesBuilder series, IntervalHour hour) {
        Interval own = hour.intervals().stream()
                .filter(each -> each.from() == series)
                .findFirst()
                .orElse(hour.first());
        if (own.minutes() < 60
                && (tally.sample == null || (!series.isOffTheHour(tally.sample) && series.isOffTheHour(own)))) {
            tally.sample = own.detached();
        }
        tally.adjoining |= hour.covered() > own.minutes();
        if (hour.intervals().size() == 1 && !series.isOffTheHour(own)) {
            tally.loneHours = own.hour() == tally.lastLoneHour + 1 ? tally.loneHours + 1 : 1;
            tally.mostLoneHours = Math.max(tally.mostLoneHours, tally.loneHours);
            tally.lastLoneHour = own.hour();
        }
    }

    void report() {
        tallies.values().forEach(this::refuseIfDoubtful);
        int unvalued =
                tallies.values().stream().mapToInt(tally -> tally.unvalued).sum();
        int partial = tallies.values().stream()
                        .mapToInt(tally -> tally.hours - tally.wholeHours)
                        .sum()
                - unvalued;
        if (unvalued > 0) {
            table.note("an interval is absent from " + Decimals.count(unvalued, "hour")
                    + ", which this load therefore gives no value by itself. Part of an hour does not stand for the whole."
                    + (tallies.values().stream().anyMatch(tally -> tally.waiting > 0)
                            ? " The parts are kept until other loads fill the hour, and any earlier value stands until then."
                            : ""));
        }
        if (!slower.isEmpty()) {
            table.note(slower);
        }
        if (partial > 0) {
            table.note("an interval is absent from " + Decimals.count(partial, "hour")
                    + ". Such an hour is made of the intervals that are given.");
        }
    }

    /** One mistyped time in an hourly file would make its series mostly gaps, or shrink its demands to a fraction. */
    private void refuseIfDoubtful(Tally tally) {
        Interval sample = tally.sample;
        if (sample == null || tally.borneOut) {
            return;
        }

        SeriesBuilder series = sample.from();
        if (!table.sheet().meter().isEmpty() && tally.waiting == tally.hours && tally.hours <= ENDS) {
            return;
        }
        String shown = (series.stated() ? "The rows give" : "The times show") + " intervals of "
                + Decimals.count(sample.minutes(), "minute") + ", but "
                + series.key().id();
        if (!series.key().channel().sparse()
                && (tally.unvalued == tally.hours
                        || (!series.stated()
                                && (tally.values * 2 < tally.hours * 3 || tally.mostLoneHours >= HOURLY_STRETCH)))) {
            sample.refuse(
                    shown + " has them all in only " + tally.wholeHours + " of " + Decimals.count(tally.hours, "hour")
                            + ". "
                            + (series.stated()
                                    ? "Supply the hours' other intervals in the same load, or correct the length."
                                    : "Correct any time that is off the hour by mistake, or supply the other intervals. If their length changes, add a column interval_minutes. To leave out extra samples, give `minutes` and `irregular = skip` in a profile."));
        } else if (series.key().channel().sparse()
                && !series.stated()
                && series.quantity().combining() == Quantity.Combining.DEMAND
                && (!tally.adjoining || tally.mostLoneHours > 1)) {
            sample.refuse(
                    shown
                            + " has hours with only one, which may as well be for the whole hour. Add a column interval_minutes; or, if all rows are of one length, give --minutes.");
        }
    }

    boolean isHourly() {
        return lengths.headSet(60).isEmpty();
    }

    @Override
    public String toString() {
        return isHourly()
                ? HOURLY
                : lengths.stream().map(String::valueOf).collect(joining(" and "))
                        + (lengths.last() == 1 ? " minute" : " minutes");
    }
}
