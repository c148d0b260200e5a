package org.tailrace.intake.interval;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.model.Decimals;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;

/** One channel of one id in one month, interval by interval. The interval is the longest that fits every time so far. */
final class SeriesBuilder {
    private static final int BYTES_PER_INTERVAL = Long.BYTES + Integer.BYTES;

    private final Quantity quantity;
    private final String column;
    private final boolean beginning;
    private int minutes = 60;
    private long[] units;
    private int[] rows;

    SeriesBuilder(IntervalReading first, int hours, boolean beginning) {
        this.quantity = first.quantity();
        this.column = first.column();
        this.beginning = beginning;
        this.units = silent(hours);
        this.rows = new int[hours];
    }

    private static long[] silent(int length) {
        long[] units = new long[length];
        Arrays.fill(units, Layer.SILENT);
        return units;
    }

    Quantity quantity() {
        return quantity;
    }

    String column() {
        return column;
    }

    /** The length of its intervals. */
    int minutes() {
        return minutes;
    }

    long bytes() {
        return (long) units.length * BYTES_PER_INTERVAL;
    }

    /** Takes a reading stamped this many minutes into the month. Returns the row of another value for it, or 0. */
    int put(int minute, long value, int row) {
        refine(minute);
        int slot = slot(minute);
        if (units[slot] == Layer.SILENT) {
            units[slot] = value;
            rows[slot] = row;
        }
        return units[slot] == value ? 0 : rows[slot];
    }

    long at(int minute) {
        return units[slot(minute)];
    }

    private int slot(int minute) {
        return minute / minutes - (beginning ? 0 : 1);
    }

    /** Shortens the interval until it divides this many minutes. */
    void refine(int minute) {
        int finer = commonInterval(minutes, minute);
        if (finer < minutes) {
            int ratio = minutes / finer;
            long[] spread = silent(units.length * ratio);
            int[] spreadRows = new int[spread.length];
            for (int slot = 0; slot < units.length; slot++) {
                int to = slot * ratio + (beginning ? 0 : ratio - 1);
                spread[to] = units[slot];
                spreadRows[to] = rows[slot];
            }
            units = spread;
            rows = spreadRows;
            minutes = finer;
        }
    }

    static int commonInterval(int interval, int minute) {
        return minute % interval == 0 ? interval : commonInterval(minute % interval, interval);
    }

    int values() {
        return (int) Arrays.stream(units).filter(value -> value != Layer.SILENT).count();
    }

    /** The hours that have a value in at least so many of their intervals. */
    int hoursWith(int intervals) {
        int perHour = 60 / minutes;
        return (int) IntStream.range(0, units.length / perHour)
                .filter(hour -> given(hour * perHour, perHour) >= intervals)
                .count();
    }

    /** The first row whose time is off the hour; else its first row. */
    int firstRow() {
        int perHour = 60 / minutes;
        return IntStream.range(0, units.length)
                .filter(slot -> units[slot] != Layer.SILENT && slot % perHour != (beginning ? 0 : perHour - 1))
                .map(slot -> rows[slot])
                .min()
                .orElseGet(
                        () -> Arrays.stream(rows).filter(row -> row > 0).min().orElse(0));
    }

    /** Whether an hour that lacks an interval is missing. Transactions and prices make do with those that are given. */
    boolean needsEveryInterval() {
        return !quantity.channel().sparse()
                && (quantity.combining() == Quantity.Combining.ENERGY
                        || quantity.combining() == Quantity.Combining.DEMAND);
    }

    private int given(int from, int count) {
        int given = 0;
        for (int slot = from; slot < from + count; slot++) {
            given += units[slot] == Layer.SILENT ? 0 : 1;
        }
        return given;
    }

    /** Makes hours of the intervals. The builder is not used afterwards. */
    Layer toLayer(InputFile file) {
        int perHour = 60 / minutes;
        long[] hours = perHour == 1 ? units : new long[units.length / perHour];
        int[] hourRows = perHour == 1 ? rows : new int[hours.length];
        for (int hour = 0; perHour > 1 && hour < hours.length; hour++) {
            hours[hour] = combine(hour * perHour, perHour);
            hourRows[hour] = Arrays.stream(rows, hour * perHour, (hour + 1) * perHour)
                    .filter(row -> row > 0)
                    .min()
                    .orElse(0);
        }
        return new Layer(file, hours, shorten(hours), hourRows);
    }

    private long combine(int from, int perHour) {
        BigInteger sum = BigInteger.ZERO;
        for (int slot = from; slot < from + perHour; slot++) {
            if (units[slot] == Layer.CLEARED) {
                return Layer.CLEARED;
            } else if (units[slot] != Layer.SILENT) {
                sum = sum.add(BigInteger.valueOf(
                        quantity.combining() == Quantity.Combining.ACE ? Math.abs(units[slot]) : units[slot]));
            }
        }
        int given = given(from, perHour);
        if (given == 0 || (given < perHour && needsEveryInterval())) {
            return Layer.SILENT;
        }
        int divisor = switch (quantity.combining()) {
            case ENERGY -> 1;
            case DEMAND -> perHour;
            case PRICE, ACE -> given;
        };
        BigDecimal hour = new BigDecimal(sum).divide(BigDecimal.valueOf(divisor), 0, RoundingMode.HALF_UP);
        if (hour.precision() > 18) {
            throw new Unreadable(
                    rows[from],
                    "The intervals of this hour add up to more than " + Decimals.grouped(Layer.LIMIT)
                            + ". Check their unit.");
        }
        return hour.longValue();
    }

    /** Drops the trailing zeros that all values share, and returns the decimals that are left. */
    private static int shorten(long[] hours) {
        int scale = 0;
        long divisor = BigInteger.TEN.pow(Layer.MAX_DECIMALS).longValue();
        for (long value : hours) {
            while (value > Layer.CLEARED && value % divisor != 0) {
                divisor /= 10;
                scale++;
            }
        }
        for (int hour = 0; hour < hours.length; hour++) {
            hours[hour] /= hours[hour] > Layer.CLEARED ? divisor : 1;
        }
        return scale;
    }
}
