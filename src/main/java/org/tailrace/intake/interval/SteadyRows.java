package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Takes, a column at a time, the rows that simply go on from the last two: the same id, the next time, and a plain number
 * in each cell. They tell a series nothing new but their values. In a file that is sorted by id, nearly all rows are such.
 */
final class SteadyRows {
    private static final int MOST = 256;

    private final KnownTimes.OfTable times;
    private final OpenSeries series;
    private final QuickNumbers numbers;
    private final SeriesBuilder[] builders;
    private final long[][] units;

    /** Each of a row's values has one cell. */
    SteadyRows(KnownTimes.OfTable times, OpenSeries series, QuickNumbers numbers, int values) {
        this.times = times;
        this.series = series;
        this.numbers = numbers;
        this.builders = new SeriesBuilder[values];
        this.units = new long[values][MOST];
    }

    /**
     * Returns how many rows it took.
     *
     * @param last the row that has just been taken, and {@code number} its number in the file
     */
    int takeAfter(PreparedRows rows, int last, int number) {
        QuickRows.Who who = requireNonNull(requireNonNull(rows.whos.get(last)).meaning());
        if (who.filtered() || last + 1 == rows.whos.size() || !rows.isLike(last + 1, last)) {
            return 0;
        }
        @Nullable Lane[] lanes = who.lanes();
        int count = Math.min(MOST, rows.whos.size() - last - 1);
        for (int value = 0; value < lanes.length; value++) {
            Lane lane = lanes[value];
            SeriesBuilder builder = lane == null ? null : series.builderOf(lane);
            if (lane == null
                    || builder == null
                    || builder.strideUpTo(number) == 0
                    || !lane.area.equals(requireNonNull(lanes[0]).area)) {
                return 0;
            }
            builders[value] = builder;
            count = Math.min(count, builder.room());
        }
        Lane first = requireNonNull(lanes[0]);
        count = inStride(rows, last, count, first, builders[0].strideUpTo(number));
        for (int value = 0; value < lanes.length; value++) {
            count = convert(rows, last + 1, count, value, requireNonNull(lanes[value]).quantity);
        }
        KnownTimes.Time end = requireNonNull(timeOf(rows, last + count, first));
        for (int value = 0; count > 0 && value < lanes.length; value++) {
            Lane lane = requireNonNull(lanes[value]);
            numbers.watch(lane, rows, rows.firstOf(last + 1) + value, count, lanes.length);
            builders[value].goOn(units[value], count);
            lane.order.addRising(number + count, end.onClock()[0]);
            series.reached(lane, requireNonNull(end.places()[0]), number + count);
        }
        return count;
    }

    /** How many of the rows after one are like it, each so many minutes after the one before. */
    private int inStride(PreparedRows rows, int last, int most, Lane lane, int minutes) {
        KnownTimes.Time before = requireNonNull(timeOf(rows, last, lane));
        OpenSeries.Place from = requireNonNull(before.places()[0]);
        for (int count = 1; count <= most; count++) {
            KnownTimes.Time time = rows.isLike(last + count, last) ? timeOf(rows, last + count, lane) : null;
            if (time == null
                    || time.onClock()[0] <= before.onClock()[0]
                    || !from.isFollowedBy(time.places()[0], count * minutes)) {
                return count - 1;
            }
            before = time;
        }
        return most;
    }

    private KnownTimes.@Nullable Time timeOf(PreparedRows rows, int row, Lane lane) {
        return times.find(requireNonNull(rows.whens.get(row)), lane.area);
    }

    /** Returns how many of a column's values are plain. */
    private int convert(PreparedRows rows, int first, int most, int value, Quantity quantity) {
        long least = quantity.signed() ? QuickNumbers.ODD + 1 : 0;
        for (int count = 0; count < most; count++) {
            long each = numbers.unitsOf(rows, rows.firstOf(first + count) + value, quantity.shift(), true);
            if (each < least || !Quantity.fits(each)) {
                return count;
            }
            units[value][count] = each;
        }
        return most;
    }
}
