package org.tailrace.tariff.swpa;

import static org.tailrace.tariff.swpa.Southwestern.seasonalRate;

import java.util.BitSet;
import java.util.List;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Hours;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.Spans;

/** P-13A §3.1: taking more capacity than the contract allows. */
final class CapacityOverrun {
    static final ChargeType CHARGE = new ChargeType("capacity-overrun", "Capacity overrun penalty", "3.1");

    private CapacityOverrun() {}

    /** §3.1.2: only an overrun that an investigation has confirmed is charged. */
    static void bill(Billing billing, Contract contract) {
        ClockMonth month = billing.month();
        Sourced demand = HydroPeaking.contractDemand(contract);
        Hourly peaking = billing.metering().asGiven(contract.id(), Channel.PEAKING_KWH);
        Hourly supplemental = billing.metering().asGiven(contract.id(), Channel.SUPPLEMENTAL_KWH);
        Series federal = peaking.values().plus(supplemental.values());
        Series apparent = federal.above(demand.value());

        List<Event> events = billing.registers().renewals().lineage(contract).stream()
                .flatMap(each -> billing.events(Event.Kind.OVERRUN_CONFIRMED, each.id()).stream())
                .toList();
        Line line = Line.of(CHARGE, contract);
        Series confirmed = Series.zeros(month.hours());
        for (Event event : events) {
            if (event.kw().isEmpty()) {
                billing.metering().hoursOf(contract, Channel.PEAKING_KWH, "event " + event.id() + ", which has no kw,");
                billing.metering()
                        .hoursOf(contract, Channel.SUPPLEMENTAL_KWH, "event " + event.id() + ", which has no kw,");
                line.using(List.of(demand.as("contract demand", "kW"), peaking.figure(), supplemental.figure()));
            }
            Series overrun =
                    event.kw().map(kw -> Series.constant(month.hours(), kw)).orElse(apparent);
            // An hour that two events confirm is charged once.
            if (confirmed.positiveHours().intersects(event.hoursIn(month))) {
                billing.notice(
                        contract,
                        "overruns-overlap",
                        "Event " + event.id()
                                + " covers hours that another overrun confirms too. Only the larger is charged;"
                                + " if they add up, load one event with their sum.");
            }
            confirmed = confirmed.max(overrun.where(event.hoursIn(month)::get));
            line.using(event.as(
                    event.kw().map(kw -> Decimals.withUnit(kw, "kW")).orElse("what was taken above contract demand")));
        }
        Series charged = confirmed.where(billing.hours()::get);
        Rate rate = seasonalRate(billing, contract);
        billing.add(line.quantity(charged.sum(), "kWh")
                .rate(rate)
                .because("Confirmed overruns in "
                        + Decimals.count(charged.positiveHours().cardinality(), "hour") + ".")
                .hours(() -> Hours.of(month, charged.times(rate.value()))
                        .with("federal_kwh", federal)
                        .with("overrun_kw", charged)));

        BitSet unconfirmed = apparent.positiveHours();
        unconfirmed.andNot(Event.hoursOf(events, month));
        if (!unconfirmed.isEmpty()) {
            billing.notice(
                    contract,
                    "unconfirmed-overrun",
                    "Peaking and supplemental energy exceeded contract demand in " + Spans.briefly(unconfirmed, month)
                            + ". This is charged only once an overrun is confirmed (§3.1.2).");
        }
        Series secondary = billing.metering()
                .asGiven(contract.id(), LossEnergy.nonFederalChannel(billing, contract))
                .values();
        BitSet crowded = federal.plus(secondary).above(demand.value()).positiveHours();
        if (!crowded.isEmpty()) {
            billing.notice(
                    contract,
                    "above-contract-demand",
                    "Peaking, supplemental and non-Federal energy together exceeded contract demand in "
                            + Spans.briefly(crowded, month) + " (§2.1.3.1).");
        }
    }
}
