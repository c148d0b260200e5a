package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.model.Cores;

/**
 * The intervals of a load that one file cannot make hours of: parts of an hour, rows too few to show their length, and
 * transactions that another file may repeat. They are put together when every file has been read.
 */
public final class OpenHours {
    /** {@code sure} is false if the file alone does not show that length. */
    private record Part(SeriesBuilder series, int minutes, boolean sure) {}

    private final Map<SeriesBuilder.Key, List<Part>> parts = new LinkedHashMap<>();
    private final boolean severalFiles;
    private final long budget;
    private final AtomicLong bytes;

    public OpenHours(boolean severalFiles, long budget) {
        this(severalFiles, budget, new AtomicLong());
    }

    private OpenHours(boolean severalFiles, long budget, AtomicLong bytes) {
        this.severalFiles = severalFiles;
        this.budget = budget;
        this.bytes = bytes;
    }

    /** For files that another thread reads, within the same budget. */
    public OpenHours branch() {
        return new OpenHours(severalFiles, budget, bytes);
    }

    /** Takes over what a branch has kept, as if its files were read now. */
    public void join(OpenHours branch) {
        branch.parts.forEach((key, own) ->
                parts.computeIfAbsent(key, unused -> new ArrayList<>()).addAll(own));
        branch.parts.clear();
    }

    /** The bytes that are left for the series of a file. */
    long room() {
        return budget - bytes.get();
    }

    /** Passes on the hours of a file's series that need no other file, and keeps the rest. Each comes with its intervals' length. */
    void take(List<Map.Entry<SeriesBuilder, Integer>> closed, boolean telling, boolean saysHours) {
        List<TidyHours> tidy = Cores.map(closed, series -> TidyHours.of(series.getKey(), series.getValue()));
        for (int index = 0; index < closed.size(); index++) {
            take(closed.get(index).getKey(), tidy.get(index), closed.get(index).getValue(), telling, saysHours);
        }
    }

    private void take(SeriesBuilder series, TidyHours tidy, int minutes, boolean telling, boolean saysHours) {
        boolean fewRows = !series.stated() && !telling;
        boolean mayRepeat = (series.hasTags() && series.quantity().listsTransactions())
                || series.output().table().profile().says("repeats", "add");
        if (fewRows || (severalFiles && mayRepeat)) {
            keep(new Part(series, minutes, !fewRows || (saysHours && minutes == 60)));
            return;
        }
        Map<Boolean, List<IntervalHour>> hours =
                IntervalHour.of(tidy.others()).stream().collect(Collectors.partitioningBy(IntervalHour::isWhole));
        List<IntervalHour> whole = requireNonNull(hours.get(true));
        series.output().coverage().count(series, tidy);
        series.output().coverage().count(series, whole);
        series.output().write(tidy.values(), whole);
        List<Interval> rest = requireNonNull(hours.get(false)).stream()
                .flatMap(hour -> hour.intervals().stream())
                .toList();
        if (!rest.isEmpty()) {
            keep(new Part(series.only(rest), minutes, true));
        }
    }

    private void keep(Part part) {
        parts.computeIfAbsent(part.series().key(), unused -> new ArrayList<>()).add(part);
        part.series().output().waits();
        bytes.addAndGet(part.series().bytes());
        if (room() < 0) {
            throw new Unreadable(
                    "The load holds more parts of hours than fit in memory. Load fewer files at a time, or give Java a larger heap.");
        }
    }

    /** An hour counts as the file's that gave its first interval. */
    public void finish() {
        // A meter that is absent from all files of an hour but the last has not gone hourly.
        int shortest = parts.values().stream()
                .flatMap(List::stream)
                .filter(part -> !part.sure())
                .mapToInt(Part::minutes)
                .reduce(60, SeriesBuilder::commonInterval);
        parts.forEach((key, same) -> {
            int common = same.stream()
                    .filter(part -> !part.series().stated())
                    .mapToInt(Part::minutes)
                    .reduce(60, SeriesBuilder::commonInterval);
            int minutes = common == 60 ? shortest : common;
            List<Interval> intervals = new ArrayList<>();
            for (Part part : same) {
                intervals.addAll(part.series().intervals(part.sure() ? part.minutes() : minutes));
                if (!part.sure() && minutes == 60) {
                    part.series()
                            .output()
                            .remark(
                                    "it has too few rows to show their length, and each was read as a whole hour. If they are shorter, give --minutes.");
                }
            }
            List<IntervalHour> hours = IntervalHour.of(intervals);
            boolean borneOut = hours.stream()
                    .anyMatch(hour -> hour.isWhole()
                            && hour.first().minutes() < 60
                            && hour.intervals().stream()
                                    .anyMatch(
                                            each -> each.from() != hour.first().from()));
            boolean believed = borneOut || meetsEarlierParts(key, hours);
            intervals.forEach(each -> each.from().output().coverage().settled(each.from(), each.minutes(), believed));
            hours.stream()
                    .collect(groupingBy(hour -> hour.first().from(), LinkedHashMap::new, Collectors.toList()))
                    .forEach((series, own) -> {
                        series.output().coverage().count(series, own);
                        series.output().write(new HourValues(key), own);
                        series.output().flush();
                    });
            hours.stream().filter(IntervalHour::hasValue).forEach(OpenHours::creditOtherFiles);
            hours.stream()
                    .filter(IntervalHour::canWait)
                    .flatMap(hour -> hour.intervals().stream())
                    .collect(groupingBy(each -> each.from().output(), LinkedHashMap::new, Collectors.toList()))
                    .forEach((output, own) -> output.writeParts(key, own));
        });
        parts.clear();
    }

    private static void creditOtherFiles(IntervalHour hour) {
        FileOutput first = hour.first().from().output();
        hour.intervals().stream()
                .map(interval -> interval.from().output())
                .filter(output -> !output.equals(first))
                .forEach(output -> output.totals().completesOthers());
    }

    /** Whether these are parts that say their length, and go with those of an earlier load. Asked only of a series that has nothing else. */
    private static boolean meetsEarlierParts(SeriesBuilder.Key key, List<IntervalHour> hours) {
        SeriesBuilder series = hours.get(0).first().from();
        return series.stated()
                && hours.stream().allMatch(IntervalHour::canWait)
                && !series.output().coverage().hasWholeHours(series)
                && series.output()
                        .layers()
                        .hasParts(
                                key,
                                hours.stream().map(hour -> hour.first().hour()).collect(Collectors.toSet()));
    }
}
