package org.tailrace.tariff.block;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A provider's holidays. Each rule tells whether a day is one, as it is observed. */
public record Holidays(List<Predicate<LocalDate>> rules) {

    /** What becomes of a holiday of fixed date that falls on a weekend. */
    public enum Observance {
        AS_THEY_FALL,
        SUNDAY_TO_MONDAY,
        /** Saturday's goes to Friday too. */
        NEAREST_WEEKDAY;

        public Predicate<LocalDate> of(MonthDay date) {
            return day -> Stream.of(day.minusDays(1), day, day.plusDays(1))
                    .anyMatch(near ->
                            MonthDay.from(near).equals(date) && observed(near).equals(day));
        }

        private LocalDate observed(LocalDate day) {
            return switch (day.getDayOfWeek()) {
                case SUNDAY -> this == AS_THEY_FALL ? day : day.plusDays(1);
                case SATURDAY -> this == NEAREST_WEEKDAY ? day.minusDays(1) : day;
                default -> day;
            };
        }
    }

    boolean any() {
        return !rules.isEmpty();
    }

    public boolean include(LocalDate day) {
        return rules.stream().anyMatch(rule -> rule.test(day));
    }
}
