package org.tailrace.intake.interval;

import java.util.ArrayList;
import java.util.List;
import org.tailrace.model.Layer;
import org.tailrace.model.Scaled;

/**
 * The hours of a series that need no judging, since real readings of one length fill each exactly once. They get the
 * values that {@link IntervalHour} would give them, with no object for each interval.
 *
 * @param minutes the length of their intervals
 * @param others the intervals of all other hours
 */
record TidyHours(HourValues values, int minutes, List<Interval> others) {
    private static final long WHOLE = (1L << 60) - 1;
    private static final long UNTIDY = -1;

    /** An hour of smaller values stays within what a layer holds. */
    private static final long LARGE = Scaled.tenTo(16);

    static TidyHours of(SeriesBuilder series, int inferred) {
        long[] units = series.wholeMonth(inferred);
        if (units == null) {
            return sortOut(series, inferred);
        }
        int[] rows = new int[units.length];
        for (int hour = 0; hour < rows.length; hour++) {
            if (units[hour] <= -LARGE || units[hour] >= LARGE) {
                return sortOut(series, inferred);
            }
            rows[hour] = series.row(hour);
        }
        return new TidyHours(new HourValues(series.key(), units, rows), 60, List.of());
    }

    private static TidyHours sortOut(SeriesBuilder series, int inferred) {
        int hours = series.key().month().hours();
        int minutes = series.minutes(0, inferred);
        Quantity.Combining combining = series.quantity().combining();
        int parts = minutes < 60 ? 4 : 1;
        long[] cover = new long[hours];
        int[] first = new int[hours];
        long[] sums = new long[parts * hours];
        for (int index = 0; index < series.values(); index++) {
            int start = series.start(index, inferred);
            int hour = start / 60;
            long own = ((1L << minutes) - 1) << (start % 60);
            long units = series.units(index);
            first[hour] = cover[hour] == 0 ? index : first[hour];
            boolean tidy = (cover[hour] & own) == 0
                    && units > -LARGE
                    && units < LARGE
                    && series.minutes(index, inferred) == minutes
                    && !series.isEstimate(index);
            cover[hour] |= tidy ? own : UNTIDY;
            sums[parts == 1 ? hour : start / 15] +=
                    parts > 1 && combining == Quantity.Combining.ACE ? Math.abs(units) : units;
        }
        if (minutes < 60) {
            leaveSamples(series, inferred, cover, first);
        }
        HourValues values = new HourValues(series.key());
        boolean quarters = minutes < 60 && HourValues.keepsQuarters(series.key().channel());
        int shares = combining == Quantity.Combining.ENERGY ? 1 : 60 / minutes;
        boolean anyOther = false;
        for (int hour = 0; hour < hours; hour++) {
            anyOther |= cover[hour] != WHOLE && cover[hour] != 0;
            if (cover[hour] == WHOLE) {
                long sum = sums[parts * hour];
                for (int part = 1; part < parts; part++) {
                    if (quarters) {
                        values.putUpTo(15 * part, hour, 15 * part % minutes == 0 ? rounded(sum, shares) : Layer.SILENT);
                    }
                    sum += sums[parts * hour + part];
                }
                values.put(hour, rounded(sum, shares), series.row(first[hour]));
            }
        }
        List<Interval> others = new ArrayList<>();
        for (int index = 0; anyOther && index < series.values(); index++) {
            if (cover[series.start(index, inferred) / 60] != WHOLE) {
                others.add(series.interval(index, inferred));
            }
        }
        return new TidyHours(values, minutes, others);
    }

    /** {@link Coverage} cites the first hour of a doubtful series, or the first whose first row is off the hour. */
    private static void leaveSamples(SeriesBuilder series, int inferred, long[] cover, int[] first) {
        boolean any = false;
        for (int hour = 0; hour < cover.length; hour++) {
            if (cover[hour] == WHOLE) {
                boolean offTheHour = series.isOffTheHour(series.interval(first[hour], inferred));
                cover[hour] = offTheHour || !any ? UNTIDY : WHOLE;
                any = true;
                if (offTheHour) {
                    return;
                }
            }
        }
    }

    /** Half away from zero. */
    static long rounded(long dividend, long divisor) {
        return divisor == 1 ? dividend : (dividend + Long.signum(dividend) * (divisor / 2)) / divisor;
    }
}
