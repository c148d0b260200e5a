package org.tailrace.model;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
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

    public int hours() {
        return wide == null ? units.length : wide.length;
    }

    public BigDecimal at(int hour) {
        return wide == null ? BigDecimal.valueOf(units[hour], scale) : wide[hour];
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
        if (wide == null && other.wide == null) {
            try {
                long[] product = new long[units.length];
                for (int hour = 0; hour < product.length; hour++) {
                    product[hour] = Math.multiplyExact(units[hour], other.units[hour]);
                }
                return new Series(product, scale + other.scale);
            } catch (ArithmeticException overflow) {
                // Done again below.
            }
        }
        return of(hours(), hour -> at(hour).multiply(other.at(hour)));
    }

    public Series times(BigDecimal factor) {
        return factor.compareTo(ONE) == 0 ? this : times(constant(hours(), factor));
    }

    public Series negate() {
        return new Series(new long[hours()], scale).minus(this);
    }

    public Series abs() {
        return max(negate());
    }

    public Series atLeast(BigDecimal floor) {
        return max(floor.signum() == 0 ? new Series(new long[hours()], scale) : constant(hours(), floor));
    }

    /** The part of each hour above a level, or 0. */
    public Series above(BigDecimal level) {
        return minus(constant(hours(), level)).atLeast(ZERO);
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
        for (int hour = 0; hour < units.length; hour++) {
            words[hour >> 6] |= (units[hour] > level ? 1L : 0) << hour;
        }
        return BitSet.valueOf(words);
    }

    /** Not lambdas, which would cost a call for each hour. */
    private enum Operation {
        PLUS,
        MINUS,
        MAX,
        MIN
    }

    private Series zip(Series other, Operation operation) {
        if (wide == null && other.wide == null) {
            try {
                int common = Math.max(scale, other.scale);
                return new Series(zip(unitsAt(common), other.unitsAt(common), operation), common);
            } catch (ArithmeticException overflow) {
                // Done again below.
            }
        }
        return of(hours(), hour -> switch (operation) {
            case PLUS -> at(hour).add(other.at(hour));
            case MINUS -> at(hour).subtract(other.at(hour));
            case MAX -> at(hour).max(other.at(hour));
            case MIN -> at(hour).min(other.at(hour));
        });
    }

    private static long[] zip(long[] left, long[] right, Operation operation) {
        long[] result = new long[left.length];
        for (int hour = 0; hour < result.length; hour++) {
            result[hour] = switch (operation) {
                case PLUS -> Math.addExact(left[hour], right[hour]);
                case MINUS -> Math.subtractExact(left[hour], right[hour]);
                case MAX -> Math.max(left[hour], right[hour]);
                case MIN -> Math.min(left[hour], right[hour]);
            };
        }
        return result;
    }

    private long[] unitsAt(int finer) {
        if (finer == scale) {
            return units;
        }
        long factor = powerOfTen(finer - scale);
        long[] scaled = new long[units.length];
        for (int hour = 0; hour < scaled.length; hour++) {
            scaled[hour] = Math.multiplyExact(units[hour], factor);
        }
        return scaled;
    }

    private static long unitsOf(BigDecimal value, int scale) {
        return value.movePointRight(scale).longValueExact();
    }

    static long powerOfTen(int exponent) {
        long power = 1;
        for (int i = 0; i < exponent; i++) {
            power = Math.multiplyExact(power, 10);
        }
        return power;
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
