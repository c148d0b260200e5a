package org.tailrace.web.page;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Series;

/**
 * The geometry of a month of hours, for an SVG that stretches to any width while its labels keep their size.
 *
 * @param summary what it shows, in words
 * @param path a step for each hour from the zero line and back, in a box {@code hours} wide and 1000 high
 */
record Chart(String title, String summary, int hours, String path, List<Tick> levels, List<Tick> days) {
    private static final int HEIGHT = 1000;
    private static final int MOST_STEPS = 4;
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("MMM d", Locale.US);

    /** {@code at} is a percentage of the height or the width. */
    record Tick(String at, String label) {}

    static Chart of(String title, ClockMonth month, Series values) {
        BigDecimal highest = values.peak();
        BigDecimal lowest = values.negate().peak().negate();
        BigDecimal step = step(highest.max(ZERO).subtract(lowest.min(ZERO)));
        int bottom = lowest.min(ZERO).divide(step, 0, RoundingMode.FLOOR).intValueExact();
        int top = Math.max(
                bottom + 1,
                highest.max(ZERO).divide(step, 0, RoundingMode.CEILING).intValueExact());

        double[] plotted = values.approximately();
        long zero = Math.round((double) HEIGHT * top / (top - bottom));
        StringBuilder path = new StringBuilder("M0 " + zero);
        for (double value : plotted) {
            path.append('V')
                    .append(Math.round(HEIGHT * (top - value / step.doubleValue()) / (top - bottom)))
                    .append("h1");
        }
        PageFormats say = PageFormats.INSTANCE;
        return new Chart(
                title,
                title + ", " + say.month(month.yearMonth()) + ": from " + say.number(lowest) + " to "
                        + say.number(highest) + ".",
                month.hours(),
                path.append('V').append(zero).toString(),
                IntStream.rangeClosed(bottom, top)
                        .mapToObj(level -> new Tick(
                                percent(top - level, top - bottom),
                                say.number(step.multiply(BigDecimal.valueOf(level)))))
                        .toList(),
                IntStream.range(0, month.hours())
                        .filter(hour -> month.clockHourEnding(hour) == 1
                                && month.day(hour).getDayOfMonth() % 7 == 1)
                        .mapToObj(hour -> new Tick(percent(hour, month.hours()), DAY.format(month.day(hour))))
                        .toList());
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
