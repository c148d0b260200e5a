package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Internal;
import org.tailrace.model.Series;

/**
 * The energy of some meters in a month, from which the demand of any hour, half hour or quarter hour follows.
 *
 * @param upTo the energy of each hour's first quarters, 0 to 4
 * @param metered what it was read from
 * @param deducted what has come off it
 */
@Internal
public record IntervalLoad(ClockMonth month, IntFunction<Series> upTo, List<Hourly> metered, List<Hourly> deducted) {

    public static IntervalLoad of(Billing billing, MeterPlan plan, Channel channel) {
        Hourly whole = billing.metering().asGiven(plan, channel);
        return new IntervalLoad(
                billing.month(),
                quarter -> quarter == 4
                        ? whole.values()
                        : billing.metering()
                                .asGiven(plan, channel, readings -> readings.upTo(quarter))
                                .values(),
                List.of(whole),
                List.of());
    }

    public static IntervalLoad ofArea(Billing billing) {
        Hourly whole = billing.metering().asGiven(billing.month().billingArea().id(), Channel.LOAD_KWH);
        return new IntervalLoad(billing.month(), whole.parts().get(0)::upTo, List.of(whole), List.of());
    }

    IntervalLoad plus(IntervalLoad other) {
        return new IntervalLoad(
                month,
                quarter -> upTo.apply(quarter).plus(other.upTo.apply(quarter)),
                Stream.concat(metered.stream(), other.metered.stream()).toList(),
                Stream.concat(deducted.stream(), other.deducted.stream()).toList());
    }

    /** A schedule is level within its hour. */
    IntervalLoad less(List<Hourly> schedules) {
        return new IntervalLoad(
                month,
                quarter -> schedules.stream()
                        .map(each -> each.values().times(BigDecimal.valueOf(25L * quarter, 2)))
                        .reduce(upTo.apply(quarter), Series::minus),
                metered,
                schedules);
    }

    /** The demand of one interval of each hour. {@code slot} counts them from 0. */
    Series kw(int minutes, int slot) {
        int quarters = minutes / 15;
        Series end = upTo.apply((slot + 1) * quarters);
        return (slot == 0 ? end : end.minus(upTo.apply(slot * quarters))).times(BigDecimal.valueOf(60 / minutes));
    }

    /** The hours in which any of its meters has a longer reading. */
    BitSet longerThan(int minutes) {
        BitSet hours = new BitSet();
        metered.forEach(each -> each.parts().forEach(part -> hours.or(part.longerThan(minutes))));
        return hours;
    }

    public String source(int hour) {
        return Stream.concat(metered.stream(), deducted.stream())
                .map(hourly -> hourly.source(hour))
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(joining("; "));
    }
}
