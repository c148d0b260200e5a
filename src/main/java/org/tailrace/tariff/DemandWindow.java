package org.tailrace.tariff;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.Measure;
import org.tailrace.model.Series;

/**
 * Over how many minutes, and in which hours, a demand is measured.
 *
 * @param minutes 15, 30, 60 or {@link #SHORTEST}
 * @param period the name of the hours; empty for all
 */
public record DemandWindow(int minutes, String period, Function<ClockMonth, BitSet> hours) {

    /** In each hour, the shortest of the three lengths that its readings allow. */
    public static final int SHORTEST = 0;

    public static final DemandWindow HOURLY = new DemandWindow(60, "", ClockMonth::allHours);

    /** Tells its summaries from those of other windows. */
    @Internal
    public String key() {
        return minutes == 60 && period.isEmpty() ? "" : " /" + minutes + period;
    }

    /** The earliest, on a tie. Readings that are too long for it hold the invoice. */
    @Internal
    public Peak peakOf(Billing billing, String contract, IntervalLoad load) {
        BitSet counted = hours.apply(load.month());
        if (counted.isEmpty()) {
            return new Peak(load.month(), ZERO, -1, "the month has no " + period + " hours");
        }
        requireFineEnough(billing, contract, load, counted);
        List<Peak> peaks = new ArrayList<>();
        BitSet left = (BitSet) counted.clone();
        for (int length : minutes == SHORTEST ? List.of(15, 30, 60) : List.of(minutes)) {
            BitSet own = (BitSet) left.clone();
            if (minutes == SHORTEST) {
                own.andNot(load.longerThan(length));
            }
            for (int slot = 0; slot < 60 / length && !own.isEmpty(); slot++) {
                Series kw = load.kw(length, slot);
                int hour = kw.peakHour(own);
                peaks.add(new Peak(load.month(), kw.at(hour), hour, load.source(hour), length, slot));
            }
            left.andNot(own);
        }
        return Collections.min(
                peaks, comparing(Peak::kw).reversed().thenComparing(Peak::hour).thenComparing(Peak::slot));
    }

    /** A load's demand in the interval of another's peak. */
    @Internal
    public BigDecimal kwAt(Billing billing, String contract, IntervalLoad load, Peak peak) {
        BitSet hour = new BitSet();
        hour.set(peak.hour());
        requireFineEnough(billing, contract, load, hour);
        return load.kw(peak.minutes(), peak.slot()).at(peak.hour());
    }

    /** The energy of each interval of the month, in order. Readings that are too long for it hold the invoice. */
    @Internal
    public Series intervals(Billing billing, String contract, IntervalLoad load) {
        requireFineEnough(billing, contract, load, load.month().allHours());
        int perHour = 60 / minutes;
        return IntStream.range(0, perHour)
                .mapToObj(slot -> load.kw(minutes, slot)
                        .picked(perHour * load.month().hours(), at -> at / perHour)
                        .where(at -> at % perHour == slot))
                .reduce(Series::plus)
                .orElseThrow()
                .times(BigDecimal.valueOf(100 / perHour, 2));
    }

    private void requireFineEnough(Billing billing, String contract, IntervalLoad load, BitSet needed) {
        for (Hourly meter : minutes == 15 || minutes == 30 ? load.metered() : List.<Hourly>of()) {
            BitSet coarse = new BitSet();
            meter.parts().forEach(part -> coarse.or(part.longerThan(minutes)));
            coarse.and(needed);
            if (!coarse.isEmpty()) {
                billing.hold(new Finding(
                        contract,
                        "readings-too-long",
                        "Demand is measured over " + minutes + " minutes, but " + meter.name()
                                + " has longer readings in "
                                + Spans.describe(coarse, load.month()) + ", as in " + meter.source(coarse.nextSetBit(0))
                                + ". Load their " + minutes
                                + "-minute readings."));
            }
        }
    }

    /** Adds the other cure to a hold of readings that are too long. */
    @Internal
    public static Finding orFigure(Finding hold, Measure figure, String id) {
        return hold.code().equals("readings-too-long")
                ? new Finding(
                        hold.contract(),
                        hold.code(),
                        hold.reason() + " Or give the month's demand as the " + figure.name() + " of " + id
                                + " in a monthly file.")
                : hold;
    }

    /** {@code on-peak 15-minute demand}. */
    public String describe(String what) {
        return (period.isEmpty() ? "" : period + " ")
                + switch (minutes) {
                    case SHORTEST -> "interval ";
                    case 60 -> "hourly ";
                    default -> minutes + "-minute ";
                }
                + what;
    }
}
