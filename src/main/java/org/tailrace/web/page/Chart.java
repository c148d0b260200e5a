package org.tailrace.web.page;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tailrace.inquiry.StoredSeries;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Series;
import org.tailrace.report.listing.Column;

/**
 * The geometry of a month of hours or a year of months, for an SVG that stretches to any width while its labels keep their size.
 *
 * @param summary what it shows, in words
 * @param figures of each bar; empty for hours
 * @param path a step for each hour from the zero line and back, in a box {@code hours} wide and 1000 high
 */
record Chart(
        String title,
        String summary,
        int hours,
        String path,
        List<Tick> levels,
        List<Tick> days,
        List<Mark> marks,
        List<BigDecimal> figures) {
    private static final int HEIGHT = 1000;
    private static final int MOST_STEPS = 4;
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM", Locale.US);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("MMM d", Locale.US);

    /** {@code at} is a percentage of the height or the width. */
    record Tick(String at, String label) {}

    /** A run of hours that is set apart. {@code kind} is its class. */
    record Mark(String kind, int from, int hours) {}

    static Chart of(String title, ClockMonth month, Series values) {
        List<Tick> days = IntStream.range(0, month.hours())
                .filter(hour ->
                        month.clockHourEnding(hour) == 1 && month.day(hour).getDayOfMonth() % 7 == 1)
                .mapToObj(hour -> new Tick(percent(hour, month.hours()), DAY.format(month.day(hour))))
                .toList();
        return of(title, PageFormats.INSTANCE.month(month.yearMonth()), values, days, false);
    }

    /** With its gaps, estimates and corrections marked. */
    static Chart of(StoredSeries series) {
        Chart plain = of(
                Column.heading(series.channel().column()) + " of " + series.id(),
                series.month(),
                series.readings().orZero());
        List<Mark> marks = new ArrayList<>();
        for (int hour = 0; hour < plain.hours; hour++) {
            String state = series.state(hour);
            if (hour > 0 && !state.isEmpty() && state.equals(series.state(hour - 1))) {
                Mark run = marks.remove(marks.size() - 1);
                marks.add(new Mark(state, run.from, run.hours + 1));
            } else if (!state.isEmpty()) {
                marks.add(new Mark(state, hour, 1));
            }
        }
        return new Chart(
                plain.title, plain.summary, plain.hours, plain.path, plain.levels, plain.days, marks, List.of());
    }

    /** A bar for each month, up to the last. */
    static Chart ofMonths(String title, YearMonth last, List<BigDecimal> values) {
        int count = values.size();
        List<Tick> months = IntStream.range(0, count)
                .mapToObj(index ->
                        new Tick(percent(2 * index + 1, 2 * count), MONTH.format(last.minusMonths(count - 1L - index))))
                .toList();
        return of(
                title,
                "the months to " + PageFormats.INSTANCE.month(last),
                Series.of(count, values::get),
                months,
                true);
    }

    private static Chart of(String title, String span, Series values, List<Tick> times, boolean bars) {
        BigDecimal highest = values.peak();
        BigDecimal lowest = values.negate().peak().negate();
        BigDecimal step = step(highest.max(ZERO).subtract(lowest.min(ZERO)));
        int bottom = lowest.min(ZERO).divide(step, 0, RoundingMode.FLOOR).intValueExact();
        int top = Math.max(
                bottom + 1,
                highest.max(ZERO).divide(step, 0, RoundingMode.CEILING).intValueExact());
        long zero = Math.round((double) HEIGHT * top / (top - bottom));
        StringBuilder path = new StringBuilder("M0 " + zero);
        for (double value : values.approximately()) {
            long level = Math.round(HEIGHT * (top - value / step.doubleValue()) / (top - bottom));
            path.append(bars ? "h.15V" + level + "h.7V" + zero + "h.15" : "V" + level + "h1");
        }
        PageFormats say = PageFormats.INSTANCE;
        return new Chart(
                title,
                title + ", " + span + ": from " + say.number(lowest) + " to " + say.number(highest) + ".",
                values.hours(),
                path.append('V').append(zero).toString(),
                IntStream.rangeClosed(bottom, top)
                        .mapToObj(level -> new Tick(
                                percent(top - level, top - bottom),
                                say.number(step.multiply(BigDecimal.valueOf(level)))))
                        .toList(),
                times,
                List.of(),
                bars ? IntStream.range(0, values.hours()).mapToObj(values::at).toList() : List.of());
    }

    /** The least of 1, 2 and 5 times a power of ten that covers a span in a few steps. */
    private static BigDecimal step(BigDecimal span) {
        if (span.signum() == 0) {
            return ONE;
        }
        int power = span.precision() - span.scale() - 2;
        return IntStream.of(5, 10, 20, 50)
                .mapToObj(multiple -> BigDecimal.valueOf(multiple).scaleByPowerOfTen(power))
                .filter(step -> step.multiply(BigDecimal.valueOf(MOST_STEPS)).compareTo(span) >= 0)
                .findFirst()
                .orElseThrow();
    }

    private static String percent(int part, int whole) {
        return String.format(Locale.ROOT, "%.2f%%", 100.0 * part / whole);
    }
}
