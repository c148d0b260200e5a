package org.tailrace.intake.interval;

import java.util.List;
import org.tailrace.model.Layer;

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

    Layer.Part asPart() {
        return new Layer.Part(
                start,
                minutes,
                from.quantity().combining() == Quantity.Combining.ENERGY ? units : energyOfDemand(),
                row);
    }

    private long energyOfDemand() {
        return units / 60 * minutes + TidyHours.rounded(units % 60 * minutes, 60);
    }

    void refuse(String reason) {
        from.output().table().fault(row, from.column(), reason);
    }
}
