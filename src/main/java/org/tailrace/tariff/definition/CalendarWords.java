package org.tailrace.tariff.definition;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAdjusters;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Days;
import org.tailrace.tariff.block.Holidays;
import org.tailrace.tariff.block.TimeOfUse;

/** Dates, days and hours as a schedule prints them. */
final class CalendarWords {

    private static final Pattern SPAN = Pattern.compile("(.+?)(?: to | through | ?[-–] ?)(.+)");
    private static final Pattern DATE = Pattern.compile("([a-z]+)\\.?(?: (\\d\\d?))?");
    private static final Pattern TIME = Pattern.compile("(\\d\\d?)(?::00)? ?([ap])\\.?m\\.?|(\\d\\d?):00");
    private static final Pattern HOURS_ENDING =
            Pattern.compile("he ?(\\d\\d?)(?:00)?(?:(?: to | through | ?[-–] ?)(?:he ?)?(\\d\\d?)(?:00)?)?");
    private static final Pattern NTH =
            Pattern.compile("(day after )?(?:the )?(first|second|third|fourth|last) ([a-z]+) (?:of|in) ([a-z]+)");
    private static final List<String> ORDINALS = List.of("last", "first", "second", "third", "fourth");
    private static final List<String> NERC = List.of(
            "january 1",
            "last monday of may",
            "july 4",
            "first monday of september",
            "fourth thursday of november",
            "december 25");

    private CalendarWords() {}

    /** {@code june}, {@code june to september}, {@code june 15 to october 15}, or a list of such. */
    static Predicate<MonthDay> dates(YamlValue value) {
        return value.list().stream()
                .map(CalendarWords::span)
                .reduce(Predicate::or)
                .orElseThrow();
    }

    private static Predicate<MonthDay> span(YamlValue value) {
        List<String> ends = ends(value);
        Supplier<BadDefinition> fault =
                () -> value.expected("months or dates, as in `june`, `june to september` or `june 15 to october 15`");
        MonthDay from = date(ends.get(0), false).orElseThrow(fault);
        MonthDay to = date(ends.get(1), true).orElseThrow(fault);
        return date -> from.isAfter(to)
                ? !(date.isBefore(from) && date.isAfter(to))
                : !(date.isBefore(from) || date.isAfter(to));
    }

    private static Optional<MonthDay> date(String words, boolean isEnd) {
        Matcher date = DATE.matcher(words);
        return !date.matches()
                ? Optional.empty()
                : named(Month.class, date.group(1)).flatMap(month -> {
                    int day = date.group(2) != null ? Integer.parseInt(date.group(2)) : isEnd ? month.maxLength() : 1;
                    return day < 1 || day > month.maxLength() ? Optional.empty() : Optional.of(MonthDay.of(month, day));
                });
    }

    /** The kinds of day of a {@link TimeOfUse}. */
    static IntPredicate days(YamlValue value) {
        return value.list().stream()
                .map(CalendarWords::kinds)
                .reduce(IntPredicate::or)
                .orElseThrow();
    }

    private static IntPredicate kinds(YamlValue value) {
        if (value.is("all") || value.is("holidays")) {
            return kind -> value.is("all") || kind == TimeOfUse.HOLIDAY;
        }
        List<String> ends = value.is("weekdays")
                ? List.of("monday", "friday")
                : value.is("weekends") ? List.of("saturday", "sunday") : ends(value);
        List<Integer> days = ends.stream()
                .map(end -> named(DayOfWeek.class, end)
                                .orElseThrow(() -> value.expected(
                                        "weekdays, weekends, holidays, all, a day, or days as in `monday to saturday`"))
                                .getValue()
                        - 1)
                .toList();
        return kind -> kind != TimeOfUse.HOLIDAY
                && Math.floorMod(kind - days.get(0), 7) <= Math.floorMod(days.get(1) - days.get(0), 7);
    }

    /** The hours by their start, from {@code 14:00 to 20:00}, {@code 2 pm to 8 pm} or {@code HE 15 to HE 20}. */
    static IntPredicate hours(YamlValue value) {
        return value.list().stream()
                .map(CalendarWords::hoursOfSpan)
                .reduce((some, more) -> {
                    if (IntStream.range(0, 24).anyMatch(some.and(more))) {
                        throw value.fault("These hours overlap. Check each am and pm.");
                    }
                    return some.or(more);
                })
                .orElseThrow();
    }

    private static IntPredicate hoursOfSpan(YamlValue value) {
        Matcher ending = HOURS_ENDING.matcher(lower(value));
        List<String> ends = ends(value);
        int from = ending.matches() ? Integer.parseInt(ending.group(1)) - 1 : time(ends.get(0));
        int to = ending.matches()
                ? Integer.parseInt(Objects.requireNonNullElse(ending.group(2), ending.group(1)))
                : time(ends.get(1));
        if (from < 0 || from > 23 || to < 0 || to > 24 || from == to) {
            throw value.expected("whole hours, as in `14:00 to 20:00`, `2 pm to 8 pm` or `HE 15 to HE 20`");
        }
        return hour -> from < to ? hour >= from && hour < to : hour >= from || hour < to;
    }

    /** -1 if it is none. */
    private static int time(String words) {
        Matcher time = TIME.matcher(words.equals("noon") ? "12:00" : words.equals("midnight") ? "0:00" : words);
        if (!time.matches()) {
            return -1;
        }
        if (time.group(3) != null) {
            return Integer.parseInt(time.group(3));
        }
        int hour = Integer.parseInt(time.group(1));
        return hour < 1 || hour > 12 ? -1 : hour % 12 + (time.group(2).equals("p") ? 12 : 0);
    }

    /** {@code nerc} stands for its six. */
    static Stream<Predicate<LocalDate>> holidays(YamlValue value, Supplier<Holidays.Observance> observance) {
        return (value.is("nerc") ? NERC.stream() : Stream.of(lower(value)))
                .map(
                        words -> holiday(words, observance)
                                .orElseThrow(
                                        () -> value.expected(
                                                "nerc, none, or days as in `december 24`, `third monday of january`, `day after fourth thursday of november` or `2026-04-03`")));
    }

    private static Optional<Predicate<LocalDate>> holiday(String words, Supplier<Holidays.Observance> observance) {
        Matcher nth = NTH.matcher(words);
        if (nth.matches()) {
            int after = nth.group(1) == null ? 0 : 1;
            int ordinal = nth.group(2).equals("last") ? -1 : ORDINALS.indexOf(nth.group(2));
            return named(DayOfWeek.class, nth.group(3))
                    .flatMap(weekday -> named(Month.class, nth.group(4)).map(month -> day -> {
                        LocalDate own = day.minusDays(after);
                        return own.getMonth() == month
                                && own.equals(own.with(TemporalAdjusters.dayOfWeekInMonth(ordinal, weekday)));
                    }));
        }
        try {
            return Optional.of(LocalDate.parse(words)::equals);
        } catch (DateTimeParseException notOneDay) {
            return date(words, false)
                    .filter(unused -> words.matches(".*\\d"))
                    .map(date -> observance.get().of(date));
        }
    }

    /** {@code from} and {@code to}: a month or a day, either of which may be left out. */
    static Days term(Keys keys, Days otherwise) {
        Days days = new Days(
                keys.find("from").map(from -> monthOrDay(from).from()).orElse(otherwise.from()),
                keys.find("to").map(to -> monthOrDay(to).to()).orElse(otherwise.to()));
        if (days.count() == 0) {
            throw keys.whole()
                    .fault(keys.whole().key() + " ends on " + days.to() + ", before it begins on " + days.from() + ".");
        }
        return days;
    }

    static Days monthOrDay(YamlValue value) {
        try {
            if (value.text().matches("(19|20|21)\\d\\d-\\d\\d(-\\d\\d)?")) {
                return value.text().length() == "2026-01".length()
                        ? Days.of(YearMonth.parse(value.text()))
                        : new Days(LocalDate.parse(value.text()), LocalDate.parse(value.text()));
            }
        } catch (DateTimeParseException noSuchDate) {
            // Refused below.
        }
        throw value.expected("a month such as 2026-01, or a day such as 2026-01-15");
    }

    /** A single thing is both ends. */
    private static List<String> ends(YamlValue value) {
        Matcher span = SPAN.matcher(lower(value));
        return span.matches() ? List.of(span.group(1), span.group(2)) : List.of(lower(value), lower(value));
    }

    private static String lower(YamlValue value) {
        return value.text().toLowerCase(Locale.ROOT);
    }

    /** By its first three letters or more. */
    private static <E extends Enum<E>> Optional<E> named(Class<E> type, String word) {
        return EnumSet.allOf(type).stream()
                .filter(each -> word.length() >= 3
                        && each.name().toLowerCase(Locale.ROOT).startsWith(word))
                .findFirst();
    }
}
