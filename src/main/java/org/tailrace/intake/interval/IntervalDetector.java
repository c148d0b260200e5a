package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Channel;
import org.tailrace.model.Decimals;

/** Judges from a file's rows how long its intervals are, and whether enough of them are there to believe it. */
final class IntervalDetector {
    static final String HOURLY = "60 minutes";

    /** Fewer rows than this, all on the hour, do not show that they are hourly. */
    private static final int TELLING = 3;

    private record Series(String id, Channel channel) {}

    /** The rows of one id. */
    private static final class Pace {
        private int minutes = 60;
        private int rows;
        private int lastRow;
    }

    /** The shorter intervals of one series. */
    private record Coverage(
            String column, int row, int minutes, boolean needsAll, int values, int hours, int wholeHours) {
        Coverage plus(Coverage more) {
            return new Coverage(
                    column,
                    row > 0 ? row : more.row,
                    minutes,
                    needsAll,
                    values + more.values,
                    hours + more.hours,
                    wholeHours + more.wholeHours);
        }
    }

    private final InputTable table;
    private final Map<String, Pace> paces = new HashMap<>();
    private final Map<Series, Coverage> coverage = new LinkedHashMap<>();
    private final SortedSet<Integer> lengths = new TreeSet<>();
    private int shortest = 60;

    IntervalDetector(InputTable table) {
        this.table = table;
    }

    /** Takes note of a row, given the longest interval that fits its id's month so far. */
    void see(IntervalReading reading, int minutes) {
        Pace pace = paces.computeIfAbsent(reading.subject().id(), unused -> new Pace());
        pace.minutes = Math.min(pace.minutes, minutes);
        pace.rows += reading.moment().minutes() > 0 ? TELLING : reading.row() == pace.lastRow ? 0 : 1;
        pace.lastRow = reading.row();
        shortest = Math.min(shortest, minutes);
    }

    /** Among shorter intervals, a channel that is steadily on the hour is hourly, and a stray value is not. */
    void settle(String id, SeriesBuilder builder, int minutesOfMonth) {
        Pace pace = requireNonNull(paces.get(id));
        if (builder.minutes() < 60) {
            builder.refine(minutesOfMonth);
        } else if (shortest < 60 && builder.values() < TELLING) {
            builder.refine(pace.rows < TELLING ? shortest : pace.minutes);
        }
        lengths.add(builder.minutes());
        if (builder.minutes() < 60) {
            coverage.merge(
                    new Series(id, builder.quantity().channel()),
                    new Coverage(
                            builder.column(),
                            builder.firstRow(),
                            builder.minutes(),
                            builder.needsEveryInterval(),
                            builder.values(),
                            builder.hoursWith(1),
                            builder.hoursWith(60 / builder.minutes())),
                    Coverage::plus);
        }
    }

    /** Refuses a series that is mostly gaps, as one mistyped time in an hourly file would make it. */
    void report() {
        coverage.forEach((series, seen) -> {
            if (!series.channel().sparse()
                    && (seen.values() * 2 < seen.hours() * 3 || (seen.needsAll() && seen.wholeHours() == 0))) {
                table.fault(
                        seen.row(),
                        seen.column(),
                        "The times show intervals of " + Decimals.count(seen.minutes(), "minute") + ", but "
                                + series.id()
                                + " has them all in only " + seen.wholeHours() + " of "
                                + Decimals.count(seen.hours(), "hour")
                                + ". Correct any time that is off the hour by mistake, or supply the other intervals.");
            }
        });
        for (boolean needsAll : List.of(true, false)) {
            int hours = coverage.values().stream()
                    .filter(seen -> seen.needsAll() == needsAll)
                    .mapToInt(seen -> seen.hours() - seen.wholeHours())
                    .sum();
            if (hours > 0) {
                table.note("an interval is absent from " + Decimals.count(hours, "hour")
                        + (needsAll
                                ? " of energy. Such an hour counts as missing."
                                : ". Such an hour is made of the intervals that are given."));
            }
        }
    }

    @Override
    public String toString() {
        return lengths.isEmpty()
                ? HOURLY
                : lengths.stream().map(String::valueOf).collect(joining(" and ")) + " minutes";
    }
}
