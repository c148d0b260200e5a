package org.tailrace.model;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;

/** The six NERC holidays. One on a Sunday moves to Monday; one on a Saturday stays. */
public final class NercHolidays {
    private NercHolidays() {}

    public static boolean include(LocalDate day) {
        return switch (day.getMonth()) {
            case JANUARY -> observes(day, 1);
            case MAY -> day.equals(day.with(TemporalAdjusters.lastInMonth(DayOfWeek.MONDAY)));
            case JULY -> observes(day, 4);
            case SEPTEMBER -> day.equals(day.with(TemporalAdjusters.firstInMonth(DayOfWeek.MONDAY)));
            case NOVEMBER -> day.equals(day.with(TemporalAdjusters.dayOfWeekInMonth(4, DayOfWeek.THURSDAY)));
            case DECEMBER -> observes(day, 25);
            default -> false;
        };
    }

    @Internal
    public static boolean isDayOff(LocalDate day) {
        return day.getDayOfWeek() == DayOfWeek.SATURDAY || day.getDayOfWeek() == DayOfWeek.SUNDAY || include(day);
    }

    private static boolean observes(LocalDate day, int dayOfMonth) {
        LocalDate holiday = day.withDayOfMonth(dayOfMonth);
        return day.equals(holiday.getDayOfWeek() == DayOfWeek.SUNDAY ? holiday.plusDays(1) : holiday);
    }
}
