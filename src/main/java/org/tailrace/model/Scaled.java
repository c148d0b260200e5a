package org.tailrace.model;

import java.util.stream.LongStream;

/** Decimals as longs, for the loops over millions of hours: a value is its units ÷ 10^scale. */
@Internal
public final class Scaled {
    /** So many digits always fit. */
    public static final int MOST_DIGITS = 18;

    private static final long[] TEN_TO =
            LongStream.iterate(1, power -> power * 10).limit(MOST_DIGITS + 1).toArray();

    private Scaled() {}

    public static long tenTo(int exponent) {
        return TEN_TO[exponent];
    }

    /** What units are multiplied by to gain so many decimals. It overflows as {@link Math#multiplyExact} does. */
    static long factorFor(int moreDecimals) {
        if (moreDecimals > MOST_DIGITS) {
            throw new ArithmeticException("long overflow");
        }
        return TEN_TO[Math.max(0, moreDecimals)];
    }

    /** As {@link Decimals#shortest} would give it. */
    static void write(long units, int scale, int leastDecimals, StringBuilder text) {
        long size = Math.abs(units);
        int decimals = scale;
        for (; decimals > leastDecimals && size % 10 == 0; decimals--) {
            size /= 10;
        }
        if (units < 0) {
            text.append('-');
        }
        long whole = size / TEN_TO[decimals];
        text.append(whole);
        if (Math.max(decimals, leastDecimals) > 0) {
            // A leading 1 keeps the fraction's zeros, and then gives its place to the point.
            int point = text.length();
            text.append(size - (whole - 1) * TEN_TO[decimals]).setCharAt(point, '.');
        }
        for (; decimals < leastDecimals; decimals++) {
            text.append('0');
        }
    }
}
