package org.tailrace.tariff.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunningTotalsTest {
    private static final int HOURS = 744;

    /** Each with noise, and without. */
    private static Map<String, double[]> loads(int seed) {
        Random dice = new Random(seed);
        Map<String, IntToDoubleFunction> shapes = Map.of(
                "a town", hour -> 900 + 300 * Math.sin(hour * Math.PI / 12),
                "summer solar", hour -> 500 * Math.max(0, Math.sin((hour % 24 - 5) * Math.PI / 15)),
                "winter solar",
                        hour -> hour % 24 < 7 || hour % 24 > 17 ? 0 : 500 * Math.sin((hour % 24 - 7) * Math.PI / 10),
                "one shift", hour -> hour % 24 >= 8 && hour % 24 < 17 && hour / 24 % 7 < 5 ? 800 : 0,
                "two shifts", hour -> hour % 24 < 6 ? 40 : hour % 24 < 14 ? 900 : hour % 24 < 22 ? 700 : 40,
                "a slow start", hour -> hour % 24 < 5 || hour % 24 > 19 ? 0 : 150 * Math.min(6, hour % 24 - 4),
                "a daily sawtooth", hour -> 1_000 + 10 * (hour % 24),
                "a weekly sawtooth", hour -> 1_000 + (hour + 50) % 168,
                "a generator", hour -> -2_000 + 500 * Math.cos(hour * Math.PI / 12));
        Map<String, double[]> loads = new TreeMap<>();
        new TreeMap<>(shapes).forEach((name, shape) -> {
            loads.put(name, IntStream.range(0, HOURS).mapToDouble(shape).toArray());
            loads.put(
                    name + " with noise",
                    IntStream.range(0, HOURS)
                            .mapToDouble(hour -> shape.applyAsDouble(hour) * (0.9 + dice.nextDouble() / 5))
                            .toArray());
        });
        return loads;
    }

    private static Optional<String> judged(double[] values) {
        BitSet given = new BitSet();
        given.set(0, HOURS);
        given.clear(300, 304);
        return RunningTotals.in(values, given, 0.9);
    }

    private static double[] totals(double[] load, double first, IntPredicate resets, double after) {
        double[] totals = new double[HOURS];
        for (int hour = 0; hour < HOURS; hour++) {
            totals[hour] = (hour == 0 ? first : resets.test(hour) ? after : totals[hour - 1]) + Math.abs(load[hour]);
        }
        return totals;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void noOrdinaryLoadIsOne(int seed) {
        loads(seed).forEach((name, load) -> assertThat(judged(load)).as(name).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"24, 3", "168, 2"})
    void aPumpThatSeldomRunsIsNoneButItsTotalIs(int period, int running) {
        double[] pump = IntStream.range(0, HOURS)
                .mapToDouble(hour -> (hour + 5) % period < running ? 200 + hour % 7 : 0)
                .toArray();
        assertThat(judged(pump)).isEmpty();
        assertThat(judged(totals(pump, 5e6, hour -> false, 0))).contains("never falls");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void aDepotThatFillsUpEachEveningIsNone(int base) {
        assertThat(judged(IntStream.range(0, HOURS)
                        .mapToDouble(hour -> base + 80 * Math.max(0, hour % 24 - 13))
                        .toArray()))
                .isEmpty();
    }

    @Test
    void aLoadThatIsTurnedUpEachDayIsNone() {
        assertThat(judged(IntStream.range(0, HOURS)
                        .map(hour -> 1_000 + hour / 24 * 10)
                        .asDoubleStream()
                        .toArray()))
                .isEmpty();
    }

    @Test
    void aRegisterThatIsReadOnceADayIsOne() {
        double[] totals = totals(loads(1).get("a town with noise"), 100, hour -> false, 0);
        assertThat(judged(IntStream.range(0, HOURS)
                        .mapToDouble(hour -> totals[hour - hour % 24])
                        .toArray()))
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void totalsInTheFirstOrLastWeekAreFound(boolean first) {
        double[] load = loads(1).get("one shift with noise");
        double[] totals = totals(load, 9e5, hour -> false, 0);
        assertThat(judged(IntStream.range(0, HOURS)
                        .mapToDouble(hour -> (first ? hour < 168 : hour > 576) ? totals[hour] : load[hour])
                        .toArray()))
                .contains("only rises for part of the month");
    }

    @Test
    void aPlantThatStartsUpOnTheLastDaysIsNone() {
        assertThat(judged(IntStream.range(0, HOURS)
                        .mapToDouble(hour -> 20 * Math.max(0, hour - 713))
                        .toArray()))
                .isEmpty();
    }

    @Test
    void anInvertersDailyYieldIsOneThoughItShowsZeroAtNight() {
        double[] daily = totals(loads(1).get("winter solar with noise"), 0, hour -> hour % 24 == 18, 0);
        assertThat(judged(daily)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3.75e6, 9_999_999})
    void wildReadingsDoNotHideOne(double wild) {
        double[] totals = totals(loads(1).get("a town with noise"), 5e6, hour -> false, 0);
        IntStream.range(1, 60).forEach(glitch -> totals[12 * glitch] = wild);
        assertThat(judged(totals)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theTotalsOfEveryLoadAreOne(int seed) {
        loads(seed).forEach((name, load) -> {
            assertThat(judged(totals(load, 5e6, hour -> false, 0))).as(name).contains("never falls");
            assertThat(judged(totals(load, 5e6, hour -> hour == 400, 0)))
                    .as(name + ", swapped")
                    .contains("only rises, apart from 1 drop");
            assertThat(judged(totals(load, 5e6, hour -> hour == 400, 2e6)))
                    .as(name + ", swapped for a used meter")
                    .isPresent();
            assertThat(judged(totals(load, 0, hour -> hour % 24 == 0, 0)))
                    .as(name + ", daily")
                    .isPresent();
            assertThat(judged(totals(load, 0, hour -> hour % 168 == 48, 0)))
                    .as(name + ", weekly")
                    .isPresent();

            double[] rolling = totals(load, 0, hour -> false, 0);
            IntStream.range(0, HOURS).forEach(hour -> rolling[hour] %= 30_000);
            assertThat(judged(rolling)).as(name + ", rolling over").isPresent();
        });
    }
}
