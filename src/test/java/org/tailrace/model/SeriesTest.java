package org.tailrace.model;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SeriesTest {
    private static final int HOURS = 6;

    /** From small values to ones that overflow a long as soon as they are scaled, added or multiplied. */
    @Provide
    Arbitrary<List<BigDecimal>> values() {
        Arbitrary<Long> units = Arbitraries.oneOf(Arbitraries.longs().between(-100_000, 100_000), Arbitraries.longs());
        return Arbitraries.oneOf(
                        Arbitraries.just(Arbitraries.longs().between(-100_000, 100_000)), Arbitraries.just(units))
                .flatMap(size -> size.flatMap(each ->
                                Arbitraries.integers().between(0, 8).map(scale -> BigDecimal.valueOf(each, scale)))
                        .list()
                        .ofSize(HOURS));
    }

    @Property(tries = 500, seed = "1")
    void everyOperationEqualsPlainDecimalArithmetic(
            @ForAll("values") List<BigDecimal> a, @ForAll("values") List<BigDecimal> b) {
        Series left = Series.of(HOURS, a::get);
        Series right = Series.of(HOURS, b::get);
        BigDecimal factor = b.get(0);

        assertHourly(left.plus(right), hour -> a.get(hour).add(b.get(hour)));
        assertHourly(left.minus(right), hour -> a.get(hour).subtract(b.get(hour)));
        assertHourly(left.times(right), hour -> a.get(hour).multiply(b.get(hour)));
        assertHourly(left.times(factor), hour -> a.get(hour).multiply(factor));
        assertHourly(left.abs(), hour -> a.get(hour).abs());
        assertHourly(left.negate(), hour -> a.get(hour).negate());
        assertHourly(left.atLeast(factor), hour -> a.get(hour).max(factor));
        assertHourly(left.above(factor), hour -> a.get(hour).subtract(factor).max(ZERO));
        assertHourly(
                left.within(right.abs()),
                hour -> a.get(hour).min(b.get(hour).abs()).max(b.get(hour).abs().negate()));
        assertHourly(left.where(hour -> hour % 2 == 0), hour -> hour % 2 == 0 ? a.get(hour) : ZERO);
        assertThat(left.sum()).isEqualByComparingTo(a.stream().reduce(ZERO, BigDecimal::add));
        assertThat(left.peak()).isEqualByComparingTo(Collections.max(a));
    }

    @Property(tries = 500, seed = "2")
    void anHourIsWrittenAsItsDecimalIs(
            @ForAll("values") List<BigDecimal> a,
            @ForAll @IntRange(max = 12) int shift,
            @ForAll @IntRange(max = 3) int decimals) {
        Series series = Series.of(HOURS, hour -> a.get(hour).movePointLeft(shift));
        for (int hour = 0; hour < HOURS; hour++) {
            StringBuilder text = new StringBuilder("x");
            series.write(hour, decimals, text);

            assertThat(text)
                    .hasToString(
                            "x" + Decimals.shortest(series.at(hour), decimals).toPlainString());
        }
    }

    @Property(tries = 100, seed = "3")
    void theHoursAboveZeroAreFoundInEveryWord(@ForAll @Size(min = 1, max = 200) List<Byte> values) {
        Series series = Series.of(values.size(), hour -> BigDecimal.valueOf(values.get(hour)));

        assertThat(series.positiveHours().stream().toArray())
                .isEqualTo(IntStream.range(0, values.size())
                        .filter(hour -> values.get(hour) > 0)
                        .toArray());
    }

    @Test
    void anEstimateThatCannotSettleItsRoundingGivesWayToTheExactValue() {
        List<BigDecimal> exact = List.of(new BigDecimal("0.1249999"), new BigDecimal("0.7"), new BigDecimal("1e20"));
        double[] errors = {1e-6, 1e-6, 1e-6};

        assertHourly(
                Series.rounding(new double[] {0.125, 0.7, 1e20}, errors, 2, exact::get),
                hour -> exact.get(hour).setScale(2, RoundingMode.HALF_UP));
        assertThat(Series.rounding(new double[] {0.125}, errors, 2, exact::get).at(0))
                .isEqualByComparingTo("0.12");
    }

    @Test
    void aSumThatOverflowsALongIsStillExact() {
        Series huge = Series.constant(3, BigDecimal.valueOf(Long.MAX_VALUE));
        assertThat(huge.sum()).isEqualByComparingTo("27670116110564327421");
        assertThat(huge.plus(huge).at(0)).isEqualByComparingTo("18446744073709551614");
    }

    @Test
    void theEarliestHourWinsATie() {
        assertThat(Series.of(4, hour -> BigDecimal.valueOf(hour % 2)).peakHour())
                .isEqualTo(1);
    }

    private static void assertHourly(Series series, IntFunction<BigDecimal> expected) {
        IntStream.range(0, series.hours())
                .forEach(hour -> assertThat(series.at(hour)).isEqualByComparingTo(expected.apply(hour)));
    }
}
