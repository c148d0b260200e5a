package org.tailrace.intake.interval;

import java.util.List;

/**
 * A reading whose place in its month is settled.
 *
 * @param start minutes into the month
 * @param from the file and column that gave it
 */
record Interval(int start, int minutes, long units, boolean estimated, int tag, int row, SeriesBuilder from) {
    int hour() {
        return start / 60;
    }

    /** A bit for each minute of its hour that it covers. */
    long cover() {
        return ((1L << minutes) - 1) << (start % 60);
    }

    /** The same, without keeping the other readings of its series in memory. */
    Interval detached() {
        return new Interval(start, minutes, units, estimated, tag, row, from.only(List.of(this)));
    }

    void refuse(String reason) {
        from.output().table().fault(row, from.column(), reason);
    }
}
