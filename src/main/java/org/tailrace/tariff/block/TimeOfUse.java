package org.tailrace.tariff.block;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.ClockMonth;

/**
 * Some hours of every year, by date, kind of day and hour of the clock: a season, a period, or both together.
 *
 * @param name empty for all hours
 * @param cells a bit for each hour of each kind of day on each date. It is never changed.
 */
public record TimeOfUse(String name, BitSet cells, Holidays holidays) {

    /** The kinds of day are Monday to Sunday, from 0, and then this. A holiday is none of the seven. */
    public static final int HOLIDAY = 7;

    private static final int KINDS = 8;
    private static final int DATE = KINDS * 24;
    private static final int LEAP_YEAR = 2000;
    private static final List<MonthDay> DATES = LocalDate.of(LEAP_YEAR, 1, 1)
            .datesUntil(LocalDate.of(LEAP_YEAR + 1, 1, 1))
            .map(MonthDay::from)
            .toList();

    public static TimeOfUse all(Holidays holidays) {
        return of("", date -> true, kind -> true, hour -> true, holidays);
    }

    /** An hour is known by its start, 0 to 23. */
    public static TimeOfUse of(
            String name, Predicate<MonthDay> dates, IntPredicate kinds, IntPredicate hours, Holidays holidays) {
        int[] ofDate = IntStream.range(0, DATE)
                .filter(cell ->
                        kinds.test(cell / 24) && hours.test(cell % 24) && (cell / 24 != HOLIDAY || holidays.any()))
                .toArray();
        BitSet cells = new BitSet();
        for (int date = 0; date < DATES.size(); date++) {
            if (dates.test(DATES.get(date))) {
                for (int cell : ofDate) {
                    cells.set(date * DATE + cell);
                }
            }
        }
        return new TimeOfUse(name, cells, holidays);
    }

    public TimeOfUse named(String other) {
        return new TimeOfUse(other, cells, holidays);
    }

    public TimeOfUse and(TimeOfUse other) {
        return with(BitSet::and, other).named((name + " " + other.name).strip());
    }

    public TimeOfUse or(TimeOfUse other) {
        return with(BitSet::or, other);
    }

    public TimeOfUse without(TimeOfUse other) {
        return with(BitSet::andNot, other);
    }

    private TimeOfUse with(BiConsumer<BitSet, BitSet> operation, TimeOfUse other) {
        BitSet result = (BitSet) cells.clone();
        operation.accept(result, other.cells);
        return new TimeOfUse(name, result, holidays);
    }

    public boolean isEmpty() {
        return cells.isEmpty();
    }

    boolean touches(Month month) {
        return !of(month).isEmpty();
    }

    /** The same, where each date of a month that has none of its hours takes those of the last date that had some, or else of the first. */
    TimeOfUse throughout(Month month) {
        int first = month.firstDayOfYear(true) - 1;
        BitSet own = of(month);
        BitSet all = (BitSet) cells.clone();
        for (int date = 0; date < month.maxLength(); date++) {
            int last = own.previousSetBit((date + 1) * DATE - 1);
            int like = (last < 0 ? own.nextSetBit(0) : last) / DATE;
            int offset = (first + date) * DATE;
            own.get(like * DATE, (like + 1) * DATE).stream().forEach(cell -> all.set(offset + cell));
        }
        return new TimeOfUse(name, all, holidays);
    }

    /** Whether each month is in it wholly or not at all, as a charge by the month needs. */
    public boolean isWholeMonths() {
        int perDate = (holidays.any() ? KINDS : HOLIDAY) * 24;
        return Stream.of(Month.values())
                .allMatch(month -> !touches(month) || of(month).cardinality() == month.maxLength() * perDate);
    }

    private BitSet of(Month month) {
        int first = month.firstDayOfYear(true) - 1;
        return cells.get(first * DATE, (first + month.maxLength()) * DATE);
    }

    /** A new set, which the caller may change. */
    public BitSet hoursIn(ClockMonth month) {
        BitSet hours = new BitSet();
        int day = -1;
        int first = 0;
        for (int hour = 0; hour < month.hours(); hour++) {
            ZonedDateTime start = month.start(hour);
            if (start.getDayOfMonth() != day) {
                day = start.getDayOfMonth();
                int kind = holidays.include(start.toLocalDate())
                        ? HOLIDAY
                        : start.getDayOfWeek().getValue() - 1;
                first = (start.getMonth().firstDayOfYear(true) + day - 2) * DATE + kind * 24;
            }
            hours.set(hour, cells.get(first + start.getHour()));
        }
        return hours;
    }

    /** One of its hours, for a message: {@code 14:00 to 15:00 on a Saturday, 1 June}. */
    public String example() {
        int cell = cells.nextSetBit(0);
        int kind = cell % DATE / 24;
        return String.format(
                Locale.ROOT,
                "%02d:00 to %02d:00 on %s when it is a %s",
                cell % 24,
                cell % 24 + 1,
                DateTimeFormatter.ofPattern("MMMM d", Locale.US).format(DATES.get(cell / DATE)),
                kind == HOLIDAY ? "holiday" : DayOfWeek.of(kind + 1).getDisplayName(TextStyle.FULL, Locale.US));
    }
}
