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

    @Internal
    public static final MonthRange EVER = new MonthRange(EARLIEST, OPEN);

    public static MonthRange of(YearMonth month) {
        return new MonthRange(month, month);
    }

    /** Reads a month in its clean form, {@code 2021-03}, many times quicker than {@link YearMonth#parse} does. */
    public static YearMonth month(String clean) {
        return YearMonth.of(Integer.parseInt(clean, 0, 4, 10), Integer.parseInt(clean, 5, clean.length(), 10));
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
