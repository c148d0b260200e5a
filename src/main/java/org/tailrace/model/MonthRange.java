package org.tailrace.model;

import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;

/** Months from one to another, both included. */
public record MonthRange(YearMonth from, YearMonth to) {
    /** Stands for a blank {@code from}. */
    public static final YearMonth EARLIEST = YearMonth.of(1900, 1);

    /** Stands for a blank {@code to}. */
    public static final YearMonth OPEN = YearMonth.of(9999, 12);

    public static MonthRange of(YearMonth month) {
        return new MonthRange(month, month);
    }

    public boolean contains(YearMonth month) {
        return !month.isBefore(from) && !month.isAfter(to);
    }

    public List<YearMonth> months() {
        return Stream.iterate(from, month -> !month.isAfter(to), month -> month.plusMonths(1))
                .toList();
    }

    @Override
    public String toString() {
        return from.equals(to) ? from.toString() : from + ".." + (to.equals(OPEN) ? "" : to);
    }
}
