package org.tailrace.tariff.wacm;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Figure;
import org.tailrace.model.NercHolidays;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** The hours that count as on-peak: a span of clock hours ending, on working days that are no NERC holiday. */
record OnPeak(Rate firstHour, Rate lastHour, Rate days) {

    static OnPeak of(Billing billing, Contract contract) {
        return new OnPeak(
                billing.rate(new RateName("wacm.imbalance.on_peak_first_hour"), contract),
                billing.rate(new RateName("wacm.imbalance.on_peak_last_hour"), contract),
                billing.rate(new RateName("wacm.imbalance.on_peak_days"), contract));
    }

    /** The month's on-peak hours, or its off-peak ones. */
    BitSet hours(ClockMonth month, boolean onPeak) {
        DayOfWeek lastDay = days.is("monday-friday") ? DayOfWeek.FRIDAY : DayOfWeek.SATURDAY;
        int first = firstHour.count();
        int last = lastHour.count();
        BitSet hours = new BitSet();
        for (int hour = 0; hour < month.hours(); hour++) {
            LocalDate day = month.day(hour);
            boolean working = day.getDayOfWeek().compareTo(lastDay) <= 0 && !NercHolidays.include(day);
            int ending = month.clockHourEnding(hour);
            hours.set(hour, onPeak == (working && ending >= first && ending <= last));
        }
        return hours;
    }

    List<Figure> figures() {
        return Stream.of(firstHour, lastHour, days)
                .flatMap(rate -> rate.figures().stream())
                .toList();
    }

    @Override
    public String toString() {
        return "hours ending " + firstHour + " to " + lastHour + ", " + days;
    }
}
