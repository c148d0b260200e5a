package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;
import static org.tailrace.tariff.swpa.Southwestern.ANNUAL_LIMIT;
import static org.tailrace.tariff.swpa.Southwestern.CONTRACT_YEAR_STARTS;
import static org.tailrace.tariff.swpa.Southwestern.MONTHLY_LIMIT;
import static org.tailrace.tariff.swpa.Southwestern.seasonalRate;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Hours;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Spans;

/** P-13A §3.1 and §3.2: taking more capacity or energy than the contract allows. */
final class PeakingOverruns {
    private static final ChargeType CAPACITY_OVERRUN =
            new ChargeType("capacity-overrun", "Capacity overrun penalty", "3.1");
    private static final ChargeType ENERGY_OVERRUN = new ChargeType("energy-overrun", "Energy overrun penalty", "3.2");
    static final List<ChargeType> CHARGES = List.of(CAPACITY_OVERRUN, ENERGY_OVERRUN);

    private static final RateName ENERGY_OVERRUN_RATE = new RateName("swpa.peaking.energy_overrun");

    private PeakingOverruns() {}

    static void bill(Billing billing, Contract contract, BigDecimal peakingKwh) {
        capacity(billing, contract);
        energy(billing, contract, peakingKwh);
    }

    /** §3.1.2: only an overrun that an investigation has confirmed is charged. */
    private static void capacity(Billing billing, Contract contract) {
        ClockMonth month = billing.month();
        Sourced demand = HydroPeaking.contractDemand(contract);
        Hourly peaking = billing.metering().asGiven(contract.id(), Channel.PEAKING_KWH);
        Hourly supplemental = billing.metering().asGiven(contract.id(), Channel.SUPPLEMENTAL_KWH);
        Series federal = peaking.values().plus(supplemental.values());
        Series apparent = federal.above(demand.value());

        List<Event> events = billing.events(Event.Kind.OVERRUN_CONFIRMED, contract.id());
        Line line = Line.of(CAPACITY_OVERRUN, contract);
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
            confirmed = confirmed.max(overrun.where(event.hoursIn(month)::get));
            line.using(event.as(
                    event.kw().map(kw -> Decimals.withUnit(kw, "kW")).orElse("what was taken above contract demand")));
        }
        Series charged = confirmed;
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
                .asGiven(contract.id(), Channel.NON_FEDERAL_KWH)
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

    /** §3.2: the greater of the month's and the contract year's overrun, on top of the energy charge. */
    private static void energy(Billing billing, Contract contract, BigDecimal peakingKwh) {
        Line line = Line.of(ENERGY_OVERRUN, contract);
        BigDecimal overrun = ZERO;
        Optional<Sourced> monthlyLimit = contract.quantity(MONTHLY_LIMIT);
        if (monthlyLimit.isPresent()) {
            overrun = overrun.max(peakingKwh.subtract(monthlyLimit.get().value()));
            line.because("The month's " + Decimals.withUnit(peakingKwh, "kWh")
                            + " of peaking energy exceeded the monthly limit.")
                    .using(monthlyLimit.get().as("monthly limit", "kWh"));
        }
        Optional<Sourced> annualLimit = contract.quantity(ANNUAL_LIMIT);
        if (annualLimit.isPresent()) {
            BigDecimal toDate = peakingKwh.add(earlierInYear(billing, contract, line));
            BigDecimal ofYear = toDate.subtract(annualLimit.get().value()).min(peakingKwh);
            line.using(annualLimit.get().as("annual limit", "kWh"));
            if (ofYear.compareTo(overrun) > 0) {
                overrun = ofYear;
                line.because("The contract year's " + Decimals.withUnit(toDate, "kWh")
                        + " of peaking energy exceeded the annual limit; this month's part is charged.");
            }
        }
        billing.metering()
                .total(contract, Channel.PEAKING_KWH)
                .ifPresent(total -> line.using(total.as("peaking_kwh in " + billing.month(), "kWh")));
        billing.add(line.quantity(overrun, "kWh").rate(billing.rate(ENERGY_OVERRUN_RATE, contract)));
    }

    private static BigDecimal earlierInYear(Billing billing, Contract contract, Line line) {
        YearMonth billed = billing.month().yearMonth();
        int monthsGone =
                Math.floorMod(billed.getMonthValue() - Integer.parseInt(contract.text(CONTRACT_YEAR_STARTS)), 12);
        BigDecimal sum = ZERO;
        for (YearMonth month : new MonthRange(billed.minusMonths(monthsGone), billed.minusMonths(1)).months()) {
            Optional<Sourced> total = billing.lookBack(
                    month, "The annual limit", then -> then.metering().total(contract, Channel.PEAKING_KWH));
            if (total.isPresent()) {
                sum = sum.add(total.get().value());
                line.using(total.get().as("peaking_kwh in " + month, "kWh"));
            } else if (!month.isBefore(contract.firstMonth())) {
                billing.hold(
                        contract,
                        "missing-look-back",
                        "The annual limit of " + contract.id() + " lacks " + month
                                + ". Load that month's peaking_kwh in a monthly file.");
            }
        }
        return sum;
    }
}
