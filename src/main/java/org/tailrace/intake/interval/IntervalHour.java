package org.tailrace.intake.interval;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tailrace.model.Decimals;
import org.tailrace.model.Layer;

/** The intervals of one series in one hour, each once, and the value that they make. */
record IntervalHour(List<Interval> intervals) {
    /** Groups intervals by hour, in order. A row that repeats or overlaps another is left out, or refused. */
    static List<IntervalHour> of(List<Interval> intervals) {
        List<Interval> sorted = new ArrayList<>(intervals);
        sorted.sort(Comparator.comparingInt(Interval::hour));
        List<IntervalHour> hours = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= sorted.size(); to++) {
            if (to == sorted.size() || sorted.get(to).hour() != sorted.get(from).hour()) {
                hours.add(new IntervalHour(RepeatedRows.sift(sorted.subList(from, to))));
                from = to;
            }
        }
        return hours;
    }

    Interval first() {
        return intervals.get(0);
    }

    /** How many of its minutes have a value. */
    int covered() {
        long cover = 0;
        for (Interval interval : intervals) {
            cover |= interval.cover();
        }
        return Long.bitCount(cover);
    }

    boolean isWhole() {
        return covered() == 60;
    }

    /** Transactions are whatever is given, and a mean needs half of the hour. Metered energy needs it all. */
    boolean hasValue() {
        Quantity quantity = first().from().quantity();
        return quantity.channel().sparse()
                || covered() >= (quantity.addsUp() ? 60 : 30)
                || intervals.stream().anyMatch(each -> each.units() == Layer.CLEARED);
    }

    /** Whether it is a meter's or an area's load that lacks some minutes, which another load may give. */
    boolean canWait() {
        return !hasValue()
                && HourValues.keepsQuarters(first().from().key().channel())
                && intervals.stream().mapToInt(Interval::minutes).sum() == covered();
    }

    /** The minutes between its rows, if they are spread evenly over the hour with gaps between them; else 0. */
    int spacing() {
        int step = 60 / intervals.size();
        return !isWhole()
                        && intervals.size() > 1
                        && 60 % intervals.size() == 0
                        && intervals.stream().allMatch(each -> (each.start() - first().start()) % step == 0)
                ? step
                : 0;
    }

    boolean isEstimated() {
        return intervals.size() == 1 ? first().estimated() : intervals.stream().anyMatch(Interval::estimated);
    }

    long units() {
        if (intervals.size() == 1 && first().minutes() == 60) {
            return first().units();
        }
        BigInteger sum = BigInteger.ZERO;
        for (Interval interval : intervals) {
            if (interval.units() == Layer.CLEARED) {
                return Layer.CLEARED;
            }
            Quantity.Combining combining = interval.from().quantity().combining();
            sum = sum.add(BigInteger.valueOf(
                            combining == Quantity.Combining.ACE ? Math.abs(interval.units()) : interval.units())
                    .multiply(BigInteger.valueOf(combining == Quantity.Combining.ENERGY ? 60 : interval.minutes())));
        }
        BigDecimal hour = new BigDecimal(sum)
                .divide(
                        BigDecimal.valueOf(first().from().quantity().addsUp() ? 60 : covered()),
                        0,
                        RoundingMode.HALF_UP);
        if (hour.precision() > 18) {
            first().refuse("The intervals of this hour add up to more than " + Decimals.grouped(Layer.LIMIT)
                    + ". Check their unit.");
            return 0;
        }
        return hour.longValue();
    }

    /** The energy of its first minutes; silent unless it is whole, and no interval runs past them. */
    long unitsUpTo(int minute) {
        List<Interval> before =
                intervals.stream().filter(each -> each.start() % 60 < minute).toList();
        IntervalHour part = new IntervalHour(before);
        return isWhole()
                        && part.covered() == minute
                        && intervals.stream().noneMatch(each -> each.units() == Layer.CLEARED)
                ? part.units()
                : Layer.SILENT;
    }
}
