package org.tailrace.intake.notation;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the dates of a file, taken together, show about the order of day and month. */
final class DateEvidence {
    private static final int ENOUGH = 10_000;

    private record Written(int first, int second, String year) {}

    private final Set<Written> days = new LinkedHashSet<>();
    private final Set<Written> months = new LinkedHashSet<>();
    private boolean dotted;
    private long times;

    void add(int first, int second, String year, String separator, boolean standsForMonth) {
        Set<Written> dates = standsForMonth ? months : days;
        if (dates.size() < ENOUGH) {
            dates.add(new Written(first, second, year));
        }
        dotted |= separator.equals(".");
        times++;
    }

    Optional<Dates.Order> shown() {
        long dayFirst = all().filter(date -> date.first() > 12).count();
        long monthFirst = all().filter(date -> date.second() > 12).count();
        if (dayFirst + monthFirst > 0) {
            return Optional.of(dayFirst > monthFirst ? Dates.Order.DMY : Dates.Order.MDY);
        }
        // A month is written as its first day: 01/04/2021, 01/05/2021.
        if (months.stream().allMatch(date -> date.first() == 1)
                && months.stream().filter(date -> date.second() > 1).count() > 1) {
            return Optional.of(Dates.Order.DMY);
        }
        if (!dotted && !months.isEmpty() && months.stream().allMatch(date -> date.second() == 1)) {
            return Optional.of(Dates.Order.MDY);
        }
        return dotted ? Optional.of(Dates.Order.DMY) : Optional.empty();
    }

    /** A date that reads differently in the two orders. */
    Optional<String> example() {
        return all().filter(date -> date.first() != date.second())
                .map(date -> date.first() + "/" + date.second() + "/" + date.year())
                .findFirst();
    }

    /** Whether its dates are either days in a row, or the same day of months in a row. */
    boolean runsIfDayFirst() {
        return days.size() > 1
                && days.stream()
                                .map(date -> List.of(date.second(), date.year()))
                                .distinct()
                                .count()
                        == 1
                && days.stream().mapToInt(Written::first).max().orElse(0)
                                - days.stream().mapToInt(Written::first).min().orElse(0)
                        == days.size() - 1;
    }

    /** Three whole days of readings in a row are far likelier than one day of each of three months, unless it is the first. */
    boolean fillsItsDays() {
        return days.size() >= 3
                && times >= 12L * days.size()
                && days.iterator().next().second() != 1;
    }

    private Stream<Written> all() {
        return Stream.concat(days.stream(), months.stream());
    }
}
