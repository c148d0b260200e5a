package org.tailrace.tariff.checks;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Point;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.MeterPlan;
import org.tailrace.tariff.Metering;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Reads;
import org.tailrace.tariff.Spans;

/** Notices on hourly data that is billed as it stands, but deserves a look. Only what the rules read is looked at. */
public final class DataNotices {
    private static final RateName FLAT_HOURS = new RateName("checks.flat_hours");
    private static final RateName ZERO_HOURS = new RateName("checks.zero_hours");
    private static final RateName SCHEDULE_FACTOR = new RateName("checks.schedule_factor");
    private static final RateName PRICE_LIMIT = new RateName("checks.price_limit");
    private static final BigDecimal MOST_LOSSES =
            Point.WHOLE.add(Point.Meter.LOSSES_PCT).movePointLeft(2);
    private static final List<Channel> PRICES = List.of(Channel.PRICE, Channel.SALE_PRICE, Channel.PURCHASE_PRICE);

    private final Billing billing;
    private final Contract contract;
    private final Reads reads;
    private final Metering metering;
    private final ClockMonth month;

    public DataNotices(Billing billing, Contract contract) {
        this.billing = billing.unrecorded();
        this.reads = billing.reads();
        this.contract = contract;
        this.metering = this.billing.metering();
        this.month = billing.month();
    }

    public void give() {
        for (Point point : billing.points(contract)) {
            MeterPlan plan = metering.inService(point);
            for (Channel channel : List.of(Channel.KWH, Channel.KVARH)) {
                metering.legs(plan, channel).forEach(leg -> estimated(leg, channel));
            }
            for (MeterPlan.Leg leg : metering.legs(plan, Channel.KWH)) {
                leg.row().readFrom(Channel.KWH).forEach(meter -> ofMeter(leg.row(), meter, leg.hours()));
            }
            if (reads.has(point.id(), Channel.SCHEDULED_KWH)) {
                wildSchedule(point);
            }
        }
        // The prices are the same for each of a customer's contracts.
        if (contract.id().equals(billing.contracts().get(0).id())) {
            PRICES.stream()
                    .filter(channel -> reads.has(month.billingArea().id(), channel))
                    .forEach(this::wildPrice);
        }
    }

    private void ofMeter(Point point, Point.Meter meter, BitSet inService) {
        if (meter.factor().compareTo(MOST_LOSSES) > 0 && reads.has(meter.id(), Channel.KWH)) {
            billing.notice(
                    contract,
                    "unusual-factor",
                    point.id() + " takes " + Decimals.plain(meter.factor()) + " times " + meter.id() + " ("
                            + point.entry().source()
                            + "), which is more than losses usually add. Losses of 1.2% are a factor of 1.012.");
        }
        // A generator is often off or flat out for days, and a meter that is taken away is often a generator's.
        if (point.isLoad() && !meter.subtracted() && reads.has(meter.id(), Channel.KWH)) {
            stuck(metering.asGiven(meter.id(), Channel.KWH, inService));
        }
    }

    private void estimated(MeterPlan.Leg leg, Channel channel) {
        Point row = leg.row();
        if (!row.isOnCheckMeters()) {
            row.readFrom(channel).forEach(meter -> estimated(meter.id(), channel, leg.hours()));
        } else if (row.meters().stream().allMatch(meter -> reads.has(meter.id(), channel))) {
            billing.notice(
                    contract,
                    "estimated-hours",
                    channel.column() + " of " + row.id() + " is estimated from the check meter "
                            + row.entry().text("check_meters") + " in " + Spans.describe(leg.hours(), month)
                            + ". The bill will be trued up when the main readings arrive.");
        }
    }

    private void estimated(String id, Channel channel, BitSet inService) {
        BitSet hours = reads.has(id, channel)
                ? billing.measurements()
                        .hourly(id, channel, month)
                        .within(inService)
                        .estimatedHours()
                : new BitSet();
        if (!hours.isEmpty()) {
            billing.notice(
                    contract,
                    "estimated-hours",
                    channel.column() + " of " + id + " is estimated in " + Spans.describe(hours, month)
                            + ". The bill will be trued up when the readings arrive.");
        }
    }

    private void stuck(Hourly kwh) {
        double[] values = kwh.values().approximately();
        int flatHours = Math.max(2, billing.rate(FLAT_HOURS, contract).count());
        int zeroHours = Math.max(2, billing.rate(ZERO_HOURS, contract).count());
        BitSet flat = new BitSet();
        BitSet zeros = new BitSet();
        int start = 0;
        for (int hour = 1; hour <= values.length; hour++) {
            // An absent hour reads as 0, and is no part of a run.
            if (hour == values.length
                    || values[hour] != values[start]
                    || (values[hour] == 0 && !(kwh.has(hour) && kwh.has(start)))) {
                if (hour - start >= (values[start] == 0 ? zeroHours : flatHours)) {
                    (values[start] == 0 ? zeros : flat).set(start, hour);
                }
                start = hour;
            }
        }
        if (!flat.isEmpty()) {
            billing.notice(
                    contract,
                    "flat-readings",
                    kwh.name() + " does not change over " + Spans.describe(flat, month)
                            + ". The meter may have been stuck.");
        }
        if (!zeros.isEmpty()) {
            billing.notice(
                    contract,
                    "zero-readings",
                    kwh.name() + " is 0 over " + Spans.describe(zeros, month)
                            + ". Unless the load was off, the readings were lost.");
        }
    }

    private void wildSchedule(Point point) {
        Hourly schedule = metering.asGiven(point, Channel.SCHEDULED_KWH);
        BigDecimal factor = billing.rate(SCHEDULE_FACTOR, contract).value();
        BigDecimal metered = metering.asGiven(point, Channel.KWH).values().peak();
        BigDecimal scheduled = schedule.values().peak();
        if (metered.signum() > 0 && scheduled.compareTo(metered.multiply(factor)) > 0) {
            BitSet wild = schedule.values().above(metered.multiply(factor)).positiveHours();
            billing.notice(
                    contract,
                    "unusual-schedule",
                    schedule.name() + " is over " + Decimals.plain(factor) + " times the month's metered peak of "
                            + Decimals.grouped(metered) + " in "
                            + worst(wild, schedule, schedule.values().peakHour()));
        } else if (scheduled.signum() > 0 && metered.compareTo(scheduled.multiply(factor.pow(2))) > 0) {
            billing.notice(
                    contract,
                    "unusual-schedule",
                    schedule.name() + " is never above " + Decimals.grouped(scheduled) + ", while the metered peak is "
                            + Decimals.grouped(metered) + ". It may have been given in MWh.");
        }
    }

    private void wildPrice(Channel channel) {
        Hourly price = metering.asGiven(month.billingArea().id(), channel);
        Rate limit = billing.rate(PRICE_LIMIT, contract);
        Series size = price.values().abs();
        if (size.peak().compareTo(limit.value()) > 0) {
            billing.notice(
                    contract,
                    "unusual-price",
                    price.name() + " is beyond " + limit + " in "
                            + worst(size.above(limit.value()).positiveHours(), price, size.peakHour()));
        }
    }

    private String worst(BitSet hours, Hourly series, int hour) {
        return Spans.briefly(hours, month) + ". It reaches "
                + Decimals.grouped(series.values().at(hour)) + " in " + series.source(hour) + ".";
    }
}
