package org.tailrace.tariff;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Internal;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.model.Readings;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;

/**
 * A month's hourly and monthly data under the rule that missing data is never zero. Of a point or a contract it gives
 * only the hours in which that is in service, within the days that are being billed.
 */
public final class Metering {
    private final Billing billing;
    private final ClockMonth month;
    private final Outcome outcome;

    Metering(Billing billing, Outcome outcome) {
        this.billing = billing;
        this.month = billing.month();
        this.outcome = outcome;
    }

    /** The hours that bear the point's hourly charges. */
    public MeterPlan inService(Point point) {
        MeterPlan plan = MeterPlan.ofContract(billing.registers(), point, month);
        return billing.isWholeMonth() ? plan : plan.within(billing.hours());
    }

    /** The hours that set the point's demand: the customer's in the billed month, and anyone's in a past one. */
    public MeterPlan forDemand(Point point) {
        return billing.isBilledMonth()
                ? MeterPlan.ofCustomer(billing.registers(), billing.customer(), point, month)
                : MeterPlan.ofHistory(billing.registers(), point, month);
    }

    /** A plan's legs, with the hours in which check meters stand in as legs of their own. */
    @Internal
    public List<MeterPlan.Leg> legs(MeterPlan plan, Channel channel) {
        CheckMeters checks = new CheckMeters(billing.measurements(), month);
        List<MeterPlan.Leg> legs = new ArrayList<>(1);
        plan.legs().forEach(leg -> legs.addAll(checks.divide(leg, channel)));
        return legs;
    }

    /** Every hour of a point's channel, summed over its meters. A gap holds the invoice. */
    public Hourly complete(Contract contract, Point point, Channel channel) {
        return complete(contract, inService(point), channel);
    }

    public Hourly complete(Contract contract, MeterPlan plan, Channel channel) {
        for (MeterPlan.Leg leg : legs(plan, channel)) {
            String check = channel.metered() ? leg.row().entry().text("check_meters") : "";
            String note = check.isEmpty() ? "" : " The check meter " + check + " lacks them too.";
            if (!leg.hours().isEmpty()) {
                leg.row()
                        .readFrom(channel)
                        .forEach(meter -> requireEveryHour(contract, meter.id(), channel, leg.hours(), note));
            }
        }
        Point point = plan.point();
        if (channel == Channel.KWH && billing.isBilledMonth()) {
            (point.isGenerator() ? outcome.generation : outcome.loads)
                    .computeIfAbsent(
                            point.id(),
                            unused -> asGiven(forDemand(point), channel).values());
        }
        return asGiven(plan, channel);
    }

    /** Every hour of a contract's or an area's channel. A gap holds the invoice. */
    public Hourly complete(Contract contract, String id, Channel channel) {
        requireEveryHour(contract, id, channel, hoursOf(id, channel), "");
        return asGiven(id, channel);
    }

    /** False if nobody has hours of the channel in this month, which spares a look-back the search for them. */
    @Internal
    public boolean mayHaveHours(Channel channel) {
        return billing.measurements().mayHaveHours(channel, month.yearMonth());
    }

    public boolean isComplete(Point point, Channel channel) {
        return isComplete(inService(point), channel);
    }

    public boolean isComplete(MeterPlan plan, Channel channel) {
        for (MeterPlan.Leg leg : legs(plan, channel)) {
            for (Point.Meter meter : leg.row().readFrom(channel)) {
                if (!readings(meter.id(), channel, leg.hours()).isComplete()) {
                    return false;
                }
            }
        }
        return !plan.legs().isEmpty();
    }

    public boolean isComplete(String id, Channel channel) {
        return readings(id, channel, hoursOf(id, channel)).isComplete();
    }

    /** A point's channel with 0 for absent hours: for sparse channels, and for data known to be complete. */
    public Hourly asGiven(Point point, Channel channel) {
        return asGiven(inService(point), channel);
    }

    public Hourly asGiven(MeterPlan plan, Channel channel) {
        return asGiven(plan, channel, Readings::orZero);
    }

    @Internal
    public Hourly asGiven(MeterPlan plan, Channel channel, Function<Readings, Series> part) {
        List<Readings> parts = new ArrayList<>();
        Series sum = null;
        for (MeterPlan.Leg leg : legs(plan, channel)) {
            for (Point.Meter meter : leg.row().readFrom(channel)) {
                Readings readings = readings(meter.id(), channel, leg.hours());
                Series scaled = part.apply(readings).times(meter.factor());
                Series values = meter.subtracted() ? scaled.negate() : scaled;
                sum = sum == null ? values : sum.plus(values);
                parts.add(readings.citedAs(leg.row().label(meter)));
            }
        }
        BigDecimal share = plan.point().sharePct();
        return new Hourly(
                plan.point()
                        .describeShareOf(
                                Reads.name(channel.column(), plan.point().id())),
                sum == null ? Series.zeros(month.hours()) : sum.times(share.movePointLeft(2)),
                parts);
    }

    public Hourly asGiven(String id, Channel channel) {
        return asGiven(id, channel, hoursOf(id, channel));
    }

    @Internal
    public Hourly asGiven(String id, Channel channel, BitSet hours) {
        Readings readings = readings(id, channel, hours);
        return new Hourly(Reads.name(channel.column(), id), readings.orZero(), List.of(readings));
    }

    /** Some hours of a declared column, with no share applied. A gap holds the invoice, unless the column is optional. */
    @Internal
    public Hourly declared(Contract contract, String id, DeclaredInput input, BitSet hours) {
        if (!input.optional() && !hours.isEmpty()) {
            requireEveryHour(contract, id, input, hours, "");
        }
        Readings readings = readings(id, input, hours);
        return new Hourly(Reads.name(input.column(), id), readings.orZero(), List.of(readings));
    }

    /** Whether a contract's sparse channel has any hour in the month, be it in another part. */
    public boolean isHourly(Contract contract, Channel channel) {
        return !asGiven(contract.id(), channel, inMonth(contract.id())).isEmpty();
    }

    /** A contract's sparse channel where a rule needs its hours, so that the month's total will not do. */
    public Hourly hoursOf(Contract contract, Channel channel, String purpose) {
        Hourly hourly = asGiven(contract.id(), channel);
        if (total(contract, channel)
                        .filter(total -> total.value().signum() != 0)
                        .isPresent()
                && !isHourly(contract, channel)) {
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
        Hourly hourly = asGiven(contract.id(), channel, inMonth(contract.id()));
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
        Sourced figure = billing.measurements().monthly(id, month.yearMonth()).get(measure);
        if (figure != null) {
            billing.reads().figure(id, measure, month.yearMonth());
        }
        return Optional.ofNullable(figure);
    }

    /** The contract's share of a point's figure. */
    public Optional<Sourced> monthly(Point point, Measure measure) {
        for (String id : billing.registers().tenures().idsOf(point.id())) {
            Optional<Sourced> figure = monthly(id, measure);
            if (figure.isPresent()) {
                return figure.map(point::shareOf);
            }
        }
        return Optional.empty();
    }

    /** An absent hour of a sparse channel is zero only once it has passed. Holds the invoice if any was read before. */
    public void requireHoursPassed() {
        int needed = billing.reads().sparseHours();
        if (needed > 0
                && month.start(needed - 1)
                        .plusHours(1)
                        .toInstant()
                        .isAfter(billing.computation().asOf())) {
            outcome.hold(new Finding(
                    "",
                    "month-not-over",
                    month + " is not over, so energy may still be scheduled in it. Run it again after "
                            + month.hourEnding(needed - 1) + "."));
        }
    }

    private Readings readings(String id, HourlyColumn channel, BitSet hours) {
        billing.reads().series(id, channel, month, hours);
        return billing.measurements().readings(id, channel, month).within(hours);
    }

    /** An area's hours are always the whole month's, since means and peaks are taken over them. */
    private BitSet hoursOf(String id, Channel channel) {
        if (channel.holder() != Holder.CONTRACT) {
            return month.allHours();
        }
        BitSet hours = inMonth(id);
        hours.and(billing.hours());
        return hours;
    }

    /** A month in which a contract does not run is history, and is read whole. */
    private BitSet inMonth(String contract) {
        BitSet hours = billing.registers().hoursOf(contract, month);
        return hours.isEmpty() ? month.allHours() : hours;
    }

    private void requireEveryHour(Contract contract, String id, HourlyColumn channel, BitSet hours, String note) {
        Readings readings = readings(id, channel, hours);
        String name = Reads.name(channel.column(), id);
        if (readings.isEmpty()
                && billing.measurements().readings(id, channel, month).isEmpty()) {
            hold(
                    contract,
                    "missing-hours",
                    "No " + name + " for " + month + ". Load "
                            + (hours.cardinality() == month.hours()
                                    ? "all " + month.hours() + " hours"
                                    : "its " + Spans.describe(hours, month))
                            + "." + note);
        } else if (!readings.isComplete()) {
            hold(
                    contract,
                    "missing-hours",
                    name + " lacks " + Spans.describe(readings.missingHours(), month) + "." + note
                            + " Load the missing readings.");
        }
    }

    private void hold(Contract contract, String code, String reason) {
        outcome.hold(new Finding(contract.id(), code, reason));
    }
}
