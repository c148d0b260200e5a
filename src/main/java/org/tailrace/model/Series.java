package org.tailrace.model;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One exact decimal for each hour of a month, with hour-by-hour arithmetic.
 *
 * <p>Values are scaled longs while they fit. An operation that would overflow is done again on {@link BigDecimal},
 * so the result is the same either way.
 */
public final class Series {
    private static final long[] NONE = {};

    private final long[] units;
    private final int scale;
    private final BigDecimal @Nullable [] wide;

    /** Takes over the array. An hour's value is its units ÷ 10^scale. */
    Series(long[] units, int scale) {
        this.units = units;
        this.scale = scale;
        this.wide = null;
    }

    private Series(BigDecimal[] wide) {
        this.units = NONE;
        this.scale = 0;
        this.wide = wide;
    }

    public static Series zeros(int hours) {
        return new Series(new long[hours], 0);
    }

    public static Series of(int hours, IntFunction<BigDecimal> value) {
        BigDecimal[] values = new BigDecimal[hours];
        Arrays.setAll(values, value);
        int scale = 0;
        for (BigDecimal each : values) {
            scale = Math.max(scale, each.scale());
        }
        try {
            long[] units = new long[hours];
            for (int hour = 0; hour < hours; hour++) {
                units[hour] = values[hour].signum() == 0 ? 0 : unitsOf(values[hour], scale);
            }
            return new Series(units, scale);
        } catch (ArithmeticException tooLarge) {
            return new Series(values);
        }
    }

    public static Series constant(int hours, BigDecimal value) {
        int scale = Math.max(0, value.stripTrailingZeros().scale());
        try {
            long[] units = new long[hours];
            Arrays.fill(units, unitsOf(value, scale));
            return new Series(units, scale);
        } catch (ArithmeticException tooLarge) {
            return of(hours, hour -> value);
        }
    }

    /**
     * Exact values, rounded half up. An estimate gives its hour, unless it lies within its error of a half.
     *
     * @param errors by how much each estimate, which is not negative, may be off
     */
    @Internal
    public static Series rounding(double[] estimates, double[] errors, int decimals, IntFunction<BigDecimal> exact) {
        IntFunction<BigDecimal> rounded = hour -> exact.apply(hour).setScale(decimals, RoundingMode.HALF_UP);
        double unit = Scaled.factorFor(decimals);
        long[] units = new long[estimates.length];
        for (int hour = 0; hour < units.length; hour++) {
            units[hour] = Math.round((estimates[hour] + errors[hour]) * unit);
            if (units[hour] == Long.MAX_VALUE) {
                return of(units.length, rounded);
            }
            if (units[hour] != Math.round((estimates[hour] - errors[hour]) * unit)) {
                units[hour] = unitsOf(rounded.apply(hour), decimals);
            }
        }
        return new Series(units, decimals);
    }

    public int hours() {
        return wide == null ? units.length : wide.length;
    }

    public BigDecimal at(int hour) {
        return wide == null ? BigDecimal.valueOf(units[hour], scale) : wide[hour];
    }

    /** Writes an hour's value in full, with no zeros at its end beyond so many decimals. */
    @Internal
    public void write(int hour, int leastDecimals, StringBuilder text) {
        if (wide == null && scale <= Scaled.MOST_DIGITS && units[hour] != Long.MIN_VALUE) {
            Scaled.write(units[hour], scale, leastDecimals, text);
        } else {
            text.append(Decimals.shortest(at(hour), leastDecimals).toPlainString());
        }
    }

    public int signum(int hour) {
        return wide == null ? Long.signum(units[hour]) : wide[hour].signum();
    }

    /** For charts, and for fast paths that bound their own error: each value is within 3 ulp. */
    public double[] approximately() {
        double[] values = new double[hours()];
        double unit = Math.pow(10, scale);
        for (int hour = 0; hour < values.length; hour++) {
            values[hour] = wide == null ? units[hour] / unit : wide[hour].doubleValue();
        }
        return values;
    }

    public Series plus(Series other) {
        return zip(other, Operation.PLUS);
    }

    public Series minus(Series other) {
        return zip(other, Operation.MINUS);
    }

    public Series max(Series other) {
        return zip(other, Operation.MAX);
    }

    public Series min(Series other) {
        return zip(other, Operation.MIN);
    }

    public Series times(Series other) {
        return zip(other, Operation.TIMES);
    }

    public Series times(BigDecimal factor) {
        return factor.compareTo(ONE) == 0 ? this : zip(factor, Operation.TIMES);
    }

    public Series negate() {
        return times(ONE.negate());
    }

    public Series abs() {
        return isNeverNegative() ? this : max(negate());
    }

    private boolean isNeverNegative() {
        long signs = 0;
        for (long value : units) {
            signs |= value;
        }
        return wide == null && signs >= 0;
    }

    public Series atLeast(BigDecimal floor) {
        return zip(floor, Operation.MAX);
    }

    /** The part of each hour above a level, or 0. */
    public Series above(BigDecimal level) {
        return zip(level, Operation.MINUS).atLeast(ZERO);
    }

    /** The part of each hour that lies within plus or minus the band. */
    public Series within(Series band) {
        return min(band).max(band.negate());
    }

    /** The hours that pass the test keep their value, and the others are 0. */
    public Series where(IntPredicate test) {
        if (wide != null) {
            return of(hours(), hour -> test.test(hour) ? at(hour) : ZERO);
        }
        long[] kept = new long[units.length];
        for (int hour = 0; hour < kept.length; hour++) {
            kept[hour] = test.test(hour) ? units[hour] : 0;
        }
        return new Series(kept, scale);
    }

    public BigDecimal sum() {
        if (wide == null) {
            try {
                long sum = 0;
                for (long value : units) {
                    sum = Math.addExact(sum, value);
                }
                return BigDecimal.valueOf(sum, scale);
            } catch (ArithmeticException overflow) {
                // Done again below.
            }
        }
        return sumsBy(1, hour -> 0).get(0);
    }

    /** Sums the hours into groups numbered from 0. */
    public List<BigDecimal> sumsBy(int groups, IntUnaryOperator groupOfHour) {
        if (wide == null) {
            try {
                long[] sums = new long[groups];
                for (int hour = 0; hour < units.length; hour++) {
                    int group = groupOfHour.applyAsInt(hour);
                    sums[group] = Math.addExact(sums[group], units[hour]);
                }
                return Arrays.stream(sums)
                        .mapToObj(sum -> BigDecimal.valueOf(sum, scale))
                        .toList();
            } catch (ArithmeticException overflow) {
                // Done again below.
            }
        }
        List<BigDecimal> sums = new ArrayList<>(Collections.nCopies(groups, ZERO));
        for (int hour = 0; hour < hours(); hour++) {
            int group = groupOfHour.applyAsInt(hour);
            sums.set(group, sums.get(group).add(at(hour)));
        }
        return sums;
    }

    /** The hour of the highest value; the earliest, on a tie. */
    public int peakHour() {
        int peak = 0;
        for (int hour = 1; hour < hours(); hour++) {
            if (wide == null ? units[hour] > units[peak] : wide[hour].compareTo(wide[peak]) > 0) {
                peak = hour;
            }
        }
        return peak;
    }

    /** The same among some hours, of which there must be one. */
    @Internal
    public int peakHour(BitSet among) {
        int peak = among.nextSetBit(0);
        for (int hour = peak; hour >= 0; hour = among.nextSetBit(hour + 1)) {
            if (wide == null ? units[hour] > units[peak] : wide[hour].compareTo(wide[peak]) > 0) {
                peak = hour;
            }
        }
        return peak;
    }

    public BigDecimal peak() {
        return at(peakHour());
    }

    public BitSet nonZeroHours() {
        return abs().positiveHours();
    }

    /** The hours whose value is above 0. */
    public BitSet positiveHours() {
        return wide == null
                ? hoursAbove(units, 0)
                : IntStream.range(0, wide.length)
                        .filter(hour -> signum(hour) > 0)
                        .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    static BitSet hoursAbove(long[] units, long level) {
        long[] words = new long[(units.length + Long.SIZE - 1) / Long.SIZE];
        for (int index = 0; index < words.length; index++) {
            long word = 0;
            for (int hour = Math.min(units.length, (index + 1) * Long.SIZE) - 1; hour >= index * Long.SIZE; hour--) {
                word = 2 * word + (units[hour] > level ? 1 : 0);
            }
            words[index] = word;
        }
        return BitSet.valueOf(words);
    }

    /** Not lambdas, which would cost a call for each hour. */
    private enum Operation {
        PLUS,
        MINUS,
        TIMES,
        MAX,
        MIN
    }

    private Series zip(Series other, Operation operation) {
        return zip(other, 1, operation);
    }

    private Series zip(BigDecimal inEveryHour, Operation operation) {
        return zip(constant(1, inEveryHour), 0, operation);
    }

    private Series zip(Series other, int stride, Operation operation) {
        if (wide == null && other.wide == null) {
            try {
                return zipUnits(other, stride, operation);
            } catch (ArithmeticException overflow) {
                // Done again below.
            }
        }
        return of(hours(), hour -> switch (operation) {
            case PLUS -> at(hour).add(other.at(hour * stride));
            case MINUS -> at(hour).subtract(other.at(hour * stride));
            case TIMES -> at(hour).multiply(other.at(hour * stride));
            case MAX -> at(hour).max(other.at(hour * stride));
            case MIN -> at(hour).min(other.at(hour * stride));
        });
    }

    private Series zipUnits(Series other, int stride, Operation operation) {
        boolean product = operation == Operation.TIMES;
        int common = product ? scale + other.scale : Math.max(scale, other.scale);
        long ownFactor = product ? 1 : Scaled.factorFor(common - scale);
        long otherFactor = product ? 1 : Scaled.factorFor(common - other.scale);
        long[] result = new long[units.length];
        for (int hour = 0; hour < result.length; hour++) {
            long left = Math.multiplyExact(units[hour], ownFactor);
            long right = Math.multiplyExact(other.units[hour * stride], otherFactor);
            result[hour] = switch (operation) {
                case PLUS -> Math.addExact(left, right);
                case MINUS -> Math.subtractExact(left, right);
                case TIMES -> Math.multiplyExact(left, right);
                case MAX -> Math.max(left, right);
                case MIN -> Math.min(left, right);
            };
        }
        return new Series(result, common);
    }

    private static long unitsOf(BigDecimal value, int scale) {
        return value.movePointRight(scale).longValueExact();
    }

    /** Another series, each of whose values is one of these. */
    @Internal
    public Series picked(int size, IntUnaryOperator from) {
        if (wide != null) {
            return of(size, place -> at(from.applyAsInt(place)));
        }
        long[] picked = new long[size];
        Arrays.setAll(picked, place -> units[from.applyAsInt(place)]);
        return new Series(picked, scale);
    }

    /** The most digits that a value may need. */
    @Internal
    public int digits() {
        return wide == null
                ? Math.max(scale, Long.toString(Long.MAX_VALUE).length())
                : Arrays.stream(wide)
                        .mapToInt(value -> Math.max(value.precision(), value.scale()))
                        .max()
                        .orElse(0);
    }
}
