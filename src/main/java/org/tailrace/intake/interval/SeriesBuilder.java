package org.tailrace.intake.interval;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.HourlyColumn;

/** What one file gives of one channel of one id in one month, packed, until the lengths of its intervals are known. */
final class SeriesBuilder {
    private static final int FIRST_ROOM = 48;

    /** The greatest common divisor of an interval and a minute of the hour. */
    private static final int[] COMMON = IntStream.range(0, 61 * 60)
            .map(index -> BigInteger.valueOf(index / 60)
                    .gcd(BigInteger.valueOf(index % 60))
                    .intValue())
            .toArray();

    /** One channel of one id in one month. */
    record Key(String id, HourlyColumn channel, ClockMonth month) {}

    private final Key key;
    private final Quantity quantity;
    private final String column;
    private final FileOutput output;
    private final boolean beginning;

    private long[] values = new long[FIRST_ROOM];

    /** Each reading's row, minute, stated length and whether it is an estimate. Null while they go on in even steps. */
    private long @Nullable [] places;

    private long firstPlace;
    private long step;

    private int @Nullable [] tags;
    private int size;
    private int pace = 60;
    private boolean stated = true;

    /** {@code beginning} says which end of its interval a time marks, where the row gives no length. */
    SeriesBuilder(Key key, Quantity quantity, String column, FileOutput output, boolean beginning) {
        this.key = key;
        this.quantity = quantity;
        this.column = column;
        this.output = output;
        this.beginning = beginning;
    }

    /**
     * Takes a reading so many minutes into the month: at its start if its length is stated, and else at its stamp.
     *
     * @return by how many bytes it has grown
     */
    long add(int minute, int minutes, long units, boolean estimated, int tag, int row) {
        long place = ((long) row << 32) | ((long) minute << 8) | ((long) minutes << 1) | (estimated ? 1 : 0);
        if (size < 2) {
            firstPlace = size == 0 ? place : firstPlace;
            step = place - firstPlace;
        }
        boolean uneven = places == null && place != firstPlace + size * step;
        boolean firstTag = tags == null && tag != 0;
        long grown = size == values.length || uneven || firstTag ? grow(uneven, firstTag) : 0;
        if (places != null) {
            places[size] = place;
        }
        if (tags != null) {
            tags[size] = tag;
        }
        values[size++] = units;
        if (minutes == 0) {
            stated = false;
            pace = commonInterval(pace, minute);
        }
        return grown;
    }

    /** The minutes between its last two readings, if they came from a row and the one before it. Else 0. */
    int strideUpTo(int row) {
        if (size < 2 || row(size - 1) != row || row(size - 2) != row - 1) {
            return 0;
        }
        int stride = (int) place(size - 1) - (int) place(size - 2);
        return stride > 0 && (stride & 0xFF) == 0 ? stride >> 8 : 0;
    }

    /** How many more readings it can take without growing. */
    int room() {
        return values.length - size;
    }

    /** Takes the readings of the next rows, which go on in the same stride and are like the last in all but their values. */
    void goOn(long[] units, int count) {
        System.arraycopy(units, 0, values, size, count);
        if (tags != null) {
            Arrays.fill(tags, size, size + count, tags[size - 1]);
        }
        for (int index = size; places != null && index < size + count; index++) {
            places[index] = 2 * places[index - 1] - places[index - 2];
        }
        size += count;
    }

    /** Its own array, if that holds one real reading for each hour of the month, in order. */
    long @Nullable [] wholeMonth(int inferred) {
        boolean whole = places == null
                && size == key.month().hours()
                && size == values.length
                && (int) step == 60 << 8
                && start(0, inferred) == 0
                && minutes(0, inferred) == 60
                && !isEstimate(0);
        return whole ? values : null;
    }

    private long grow(boolean uneven, boolean firstTag) {
        long before = bytes();
        if (size == values.length) {
            int hours = key.month().hours();
            values = Arrays.copyOf(values, size < hours ? hours : Math.max(2 * size, hours * 60 / Math.max(15, pace)));
        }
        if (uneven || places != null) {
            long[] all = new long[values.length];
            for (int index = 0; index < size; index++) {
                all[index] = place(index);
            }
            places = all;
        }
        if (firstTag || tags != null) {
            tags = tags == null ? new int[values.length] : Arrays.copyOf(tags, values.length);
        }
        return bytes() - before;
    }

    /** The longest interval that divides both one that divides an hour, and a number of minutes. */
    static int commonInterval(int interval, int minute) {
        return COMMON[interval * 60 + minute % 60];
    }

    private long place(int index) {
        return places == null ? firstPlace + index * step : places[index];
    }

    /** Of the readings in the order of the file. Those that state no length are given the inferred one. */
    Interval interval(int index, int inferred) {
        return new Interval(
                start(index, inferred),
                minutes(index, inferred),
                units(index),
                isEstimate(index),
                tags == null ? 0 : tags[index],
                row(index),
                this);
    }

    int start(int index, int inferred) {
        int place = (int) place(index);
        return (place >> 8) - ((place & 0xFE) != 0 || beginning ? 0 : inferred);
    }

    int minutes(int index, int inferred) {
        int minutes = (int) (place(index) & 0xFF) >> 1;
        return minutes > 0 ? minutes : inferred;
    }

    long units(int index) {
        return values[index];
    }

    boolean isEstimate(int index) {
        return (place(index) & 1) == 1;
    }

    int row(int index) {
        return (int) (place(index) >> 32);
    }

    List<Interval> intervals(int inferred) {
        return IntStream.range(0, size)
                .mapToObj(index -> interval(index, inferred))
                .toList();
    }

    /** The same series, with only some of its intervals. */
    SeriesBuilder only(List<Interval> some) {
        SeriesBuilder part = new SeriesBuilder(key, quantity, column, output, beginning);
        part.values = new long[some.size()];
        for (Interval each : some) {
            part.add(
                    each.start() + (stated || beginning ? 0 : each.minutes()),
                    stated ? each.minutes() : 0,
                    each.units(),
                    each.estimated(),
                    each.tag(),
                    each.row());
        }
        return part;
    }

    Key key() {
        return key;
    }

    Quantity quantity() {
        return quantity;
    }

    String column() {
        return column;
    }

    FileOutput output() {
        return output;
    }

    /** Whether every row gave its own length. */
    boolean stated() {
        return stated;
    }

    boolean hasTags() {
        return tags != null;
    }

    /** The longest interval that fits the times of its values. */
    int pace() {
        return pace;
    }

    /** Whether a row's time, as it was written, is off the hour. */
    boolean isOffTheHour(Interval interval) {
        return (interval.start() + (beginning ? 0 : interval.minutes())) % 60 != 0;
    }

    int values() {
        return size;
    }

    long bytes() {
        return (long) values.length
                * (Long.BYTES + (places == null ? 0 : Long.BYTES) + (tags == null ? 0 : Integer.BYTES));
    }
}
