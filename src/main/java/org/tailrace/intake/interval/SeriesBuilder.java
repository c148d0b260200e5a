package org.tailrace.intake.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;

/** What one file gives of one channel of one id in one month, packed, until the lengths of its intervals are known. */
final class SeriesBuilder {
    private static final int FIRST_ROOM = 24;

    /** One channel of one id in one month. */
    record Key(String id, Channel channel, ClockMonth month) {}

    private final Key key;
    private final Quantity quantity;
    private final String column;
    private final FileOutput output;
    private final boolean beginning;

    /** For each reading its value, and then its row, minute, stated length and whether it is an estimate. */
    private long[] cells = new long[2 * FIRST_ROOM];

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

    /** Takes a reading so many minutes into the month: at its start if its length is stated, and else at its stamp. */
    void add(int minute, int minutes, long units, boolean estimated, int tag, int row) {
        if (2 * size == cells.length) {
            int hours = key.month().hours();
            cells = Arrays.copyOf(cells, 2 * (size < hours ? Math.min(4 * size, hours) : 2 * size));
        }
        if (tag != 0 || tags != null) {
            tags = tags == null
                    ? new int[cells.length / 2]
                    : size < tags.length ? tags : Arrays.copyOf(tags, cells.length / 2);
            tags[size] = tag;
        }
        cells[2 * size] = units;
        cells[2 * size + 1] = ((long) row << 32) | ((long) minute << 8) | ((long) minutes << 1) | (estimated ? 1 : 0);
        size++;
        if (minutes == 0) {
            stated = false;
            pace = commonInterval(pace, minute);
        }
    }

    static int commonInterval(int interval, int minute) {
        return minute % interval == 0 ? interval : commonInterval(minute % interval, interval);
    }

    /** In the order of the file. Those that state no length are given this one. */
    List<Interval> intervals(int inferred) {
        List<Interval> intervals = new ArrayList<>(size);
        for (int index = 0; index < size; index++) {
            long place = cells[2 * index + 1];
            int minute = (int) place >> 8;
            int minutes = (int) (place & 0xFF) >> 1;
            intervals.add(new Interval(
                    minutes > 0 || beginning ? minute : minute - inferred,
                    minutes > 0 ? minutes : inferred,
                    cells[2 * index],
                    (place & 1) == 1,
                    tags == null ? 0 : tags[index],
                    (int) (place >> 32),
                    this));
        }
        return intervals;
    }

    /** The same series, with only some of its intervals. */
    SeriesBuilder only(List<Interval> some) {
        SeriesBuilder part = new SeriesBuilder(key, quantity, column, output, beginning);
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
        return (long) cells.length * Long.BYTES + (tags == null ? 0L : (long) tags.length * Integer.BYTES);
    }
}
