package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ZERO;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tailrace.model.ClockMonth;
import org.tailrace.tariff.Peak;

/** How often a quantity has a value, from the coarsest. */
public enum Grain {
    MONTH("month", 0),
    DAY("day", 0),
    HOUR("hour", 1),
    HALF("half hour", 2),
    QUARTER("quarter hour", 4);

    final String noun;

    /** 0 if it is longer than an hour. */
    final int perHour;

    Grain(String noun, int perHour) {
        this.noun = noun;
        this.perHour = perHour;
    }

    int size(ClockMonth month) {
        return switch (this) {
            case MONTH -> 1;
            case DAY -> month.yearMonth().lengthOfMonth();
            default -> perHour * month.hours();
        };
    }

    boolean isFinerThan(Grain other) {
        return compareTo(other) > 0;
    }

    /** For each of its intervals, the coarser one that holds it. */
    IntUnaryOperator within(Grain coarser, ClockMonth month) {

        return coarser == this
                ? interval -> interval
                : switch (coarser) {
                    case DAY -> interval -> month.start(interval / perHour).getDayOfMonth() - 1;
                    case MONTH -> interval -> 0;
                    default -> interval -> interval * coarser.perHour / perHour;
                };
    }

    /** Its intervals that meet some of another grain's. */
    BitSet meeting(BitSet some, Grain of, ClockMonth month) {
        BitSet met = new BitSet();
        if (of == this) {
            met.or(some);
        } else if (isFinerThan(of)) {
            IntUnaryOperator holder = within(of, month);
            IntStream.range(0, size(month))
                    .filter(own -> some.get(holder.applyAsInt(own)))
                    .forEach(met::set);
        } else {
            some.stream().map(of.within(this, month)).forEach(met::set);
        }
        return met;
    }

    /** {@code in the hour ending 2026-01-04T18:00-06:00}. */
    String when(int interval, ClockMonth month) {
        return switch (this) {
            case MONTH -> "in " + month;
            case DAY -> "on " + month.yearMonth().atDay(interval + 1);
            default -> new Peak(month, ZERO, interval / perHour, "", 60 / perHour, interval % perHour).when();
        };
    }

    @Override
    public String toString() {
        return "by the " + noun;
    }
}
