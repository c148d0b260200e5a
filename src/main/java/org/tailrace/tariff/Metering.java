package org.tailrace.tariff;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Measure;
import org.tailrace.model.Measurements;
import org.tailrace.model.Point;
import org.tailrace.model.Readings;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;

/** A month's hourly and monthly data under the rule that missing data is never zero. */
public final class Metering {
    private final Measurements measurements;
    private final ClockMonth month;
    private final Outcome outcome;
    private final Map<Channel, Set<String>> read = new EnumMap<>(Channel.class);

    Metering(Measurements measurements, ClockMonth month, Outcome outcome) {
        this.measurements = measurements;
        this.month = month;
        this.outcome = outcome;
    }

    /** Every hour of a point's channel, summed over its meters. A gap holds the invoice. */
    public Hourly complete(Contract contract, Point point, Channel channel) {
        point.readFrom(channel).forEach(meter -> requireEveryHour(contract, meter.id(), channel));
        Hourly hourly = asGiven(point, channel);
        if (channel == Channel.KWH) {
            (point.isGenerator() ? outcome.generation : outcome.loads).putIfAbsent(point.id(), hourly.values());
        }
        return hourly;
    }

    /** Every hour of a contract's or an area's channel. A gap holds the invoice. */
    public Hourly complete(Contract contract, String id, Channel channel) {
        requireEveryHour(contract, id, channel);
        return asGiven(id, channel);
    }

    public boolean isComplete(Point point, Channel channel) {
        return point.readFrom(channel).stream().allMatch(meter -> isComplete(meter.id(), channel));
    }

    public boolean isComplete(String id, Channel channel) {
        return readings(id, channel).isComplete();
    }

    /** A point's channel with 0 for absent hours: for sparse channels, and for data known to be complete. */
    public Hourly asGiven(Point point, Channel channel) {
        List<Readings> parts = new ArrayList<>();
        Series sum = null;
        for (Point.Meter meter : point.readFrom(channel)) {
            Readings readings = readings(meter.id(), channel);
            Series values = meter.subtracted() ? readings.orZero().negate() : readings.orZero();
            sum = sum == null ? values : sum.plus(values);
            parts.add(readings);
        }
        return new Hourly(channel.column() + " of " + point.id(), requireNonNull(sum), parts);
    }

    public Hourly asGiven(String id, Channel channel) {
        Readings readings = readings(id, channel);
        return new Hourly(channel.column() + " of " + id, readings.orZero(), List.of(readings));
    }

    /** A contract's sparse channel where a rule needs its hours, so that the month's total will not do. */
    public Hourly hoursOf(Contract contract, Channel channel, String purpose) {
        Hourly hourly = asGiven(contract.id(), channel);
        if (total(contract, channel)
                        .filter(total -> total.value().signum() != 0)
                        .isPresent()
                && hourly.isEmpty()) {
            hold(
                    contract,
                    "missing-hours",
                    hourly.name() + " has only a total for " + month + ", but " + purpose
                            + " needs its hours. Load them in an hourly file.");
        }
        return hourly;
    }

    /** The month's total of a contract's sparse channel: of its hours, else the monthly figure. They must agree. */
    public Optional<Sourced> total(Contract contract, Channel channel) {
        Hourly hourly = asGiven(contract.id(), channel);
        Optional<Sourced> monthly = monthly(contract.id(), Measure.totalOf(channel));
        if (hourly.isEmpty()) {
            return monthly;
        }
        Sourced sum = new Sourced(hourly.values().sum(), hourly.source());
        monthly.filter(figure -> figure.value().compareTo(sum.value()) != 0)
                .ifPresent(figure -> hold(
                        contract,
                        "totals-disagree",
                        hourly.name() + " adds up to "
                                + Decimals.grouped(sum.value()) + " in " + month + ", but " + figure.source() + " says "
                                + Decimals.grouped(figure.value())
                                + ". Correct one of them, or CLEAR the monthly figure."));
        return Optional.of(sum);
    }

    public Optional<Sourced> monthly(String id, Measure measure) {
        return Optional.ofNullable(measurements.monthly(id, month.yearMonth()).get(measure));
    }

    Readings readings(String id, Channel channel) {
        read.computeIfAbsent(channel, unused -> new HashSet<>()).add(id);
        return measurements.hourly(id, channel, month);
    }

    /** Whether any rule has asked for a series. */
    boolean wasRead(String id, Channel channel) {
        return read.getOrDefault(channel, Set.of()).contains(id);
    }

    private void requireEveryHour(Contract contract, String id, Channel channel) {
        Readings readings = readings(id, channel);
        String name = channel.column() + " of " + id;
        if (readings.isEmpty()) {
            hold(contract, "missing-hours", "No " + name + " for " + month + ". Load all " + month.hours() + " hours.");
        } else if (!readings.isComplete()) {
            hold(
                    contract,
                    "missing-hours",
                    name + " lacks " + Spans.describe(readings.missingHours(), month) + ". Load the missing readings.");
        }
    }

    private void hold(Contract contract, String code, String reason) {
        outcome.hold(new Finding(contract.id(), code, reason));
    }
}
