package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Ratio;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Particulars;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Spans;

/** P-13A §2.1.4: R = C × K × H ÷ S for each reduction in service, and never more than C. */
final class ServiceReduction {
    static final ChargeType CHARGE = new ChargeType("service-reduction", "Reduction in service", "2.1.4");

    private static final RateName MIN_HOURS = new RateName("swpa.peaking.reduction_min_hours");
    private static final RateName FLOOR_HOURS = new RateName("swpa.peaking.reduction_floor_hours");
    private static final BigDecimal SECONDS_OF_AN_HOUR = BigDecimal.valueOf(3600);
    private static final int MOST_DECIMALS = 8;

    private final Billing billing;
    private final Contract contract;
    private final PeakingMonth month;
    private final Rate minHours;
    private final Line line;
    private final Map<Event, Duration> durations = new LinkedHashMap<>();
    private Ratio capacityCharge = Ratio.of(ZERO);
    private Ratio contractDemand = Ratio.of(ZERO);
    private BigDecimal highestDemand = ZERO;

    private ServiceReduction(Billing billing, Contract contract, PeakingMonth month) {
        this.billing = billing;
        this.contract = contract;
        this.month = month;
        this.minHours = billing.rate(MIN_HOURS, contract);
        this.line = Line.of(CHARGE, contract);
    }

    static void bill(Billing billing, Contract contract) {
        PeakingMonth.of(billing, contract).ifPresent(month -> new ServiceReduction(billing, contract, month).bill());
    }

    private void bill() {
        List<Event> events = month.family().stream()
                .flatMap(id -> billing.registers().events(Event.Kind.SERVICE_REDUCTION, id).stream())
                .sorted(comparing(Event::start))
                .toList();
        Set<Event> longEnough = inLongPeriods(events);
        month.eachPart((part, terms) -> {
            if (!terms.flag(Southwestern.CONTRACT_SUPPORT)) {
                add(part, terms, events, longEnough);
            }
        });
        Ratio reducedKwh = Ratio.of(ZERO);
        for (Map.Entry<Event, Duration> each : durations.entrySet()) {
            BigDecimal kw = each.getKey().kw().orElseThrow();
            Ratio hours = Ratio.of(BigDecimal.valueOf(each.getValue().toSeconds()), SECONDS_OF_AN_HOUR);
            reducedKwh = reducedKwh.plus(hours.times(kw));
            line.using(
                    each.getKey().as(Decimals.withUnit(kw, "kW") + " for " + words(each.getValue()) + " of the month"));
        }
        if (reducedKwh.signum() != 0) {
            credit(reducedKwh);
            noticeAboveDemand();
        }
    }

    /** K is a reduction in billing demand, so more than all of it at once is likely one event given twice. */
    private void noticeAboveDemand() {
        for (Event event : durations.keySet()) {
            List<Event> together = durations.keySet().stream()
                    .filter(other ->
                            !other.start().isAfter(event.start()) && other.end().isAfter(event.start()))
                    .toList();
            BigDecimal kw = Decimals.sum(together, other -> other.kw().orElseThrow());
            if (kw.compareTo(highestDemand) > 0) {
                billing.notice(
                        contract,
                        "reduction-above-demand",
                        "The reductions " + together.stream().map(Event::id).collect(joining(" and ")) + " come to "
                                + Decimals.withUnit(kw, "kW") + " at once, above the billing demand of "
                                + Decimals.withUnit(highestDemand, "kW") + ". All of it is credited.");
            }
        }
    }

    /** Events that touch or overlap are one period, and it is the period that must last two hours. */
    private Set<Event> inLongPeriods(List<Event> byStart) {
        Set<Event> counted = new HashSet<>();
        for (int first = 0, next; first < byStart.size(); first = next) {
            Instant end = byStart.get(first).end();
            for (next = first + 1;
                    next < byStart.size() && !byStart.get(next).start().isAfter(end);
                    next++) {
                end = Collections.max(List.of(end, byStart.get(next).end()));
            }
            if (Duration.between(byStart.get(first).start(), end).toHours() >= minHours.count()) {
                counted.addAll(byStart.subList(first, next));
            }
        }
        return counted;
    }

    private void add(Billing part, Contract terms, List<Event> events, Set<Event> longEnough) {
        Sourced demand = HydroPeaking.contractDemand(terms);
        BigDecimal monthly = HydroPeaking.billingDemand(terms)
                .value()
                .multiply(part.rate(HydroPeaking.CAPACITY_RATE, terms).value());
        capacityCharge = capacityCharge.plus(part.shareOfMonth().ratio().times(monthly));
        contractDemand = contractDemand.plus(month.shareOf(part).ratio().times(demand.value()));
        highestDemand = highestDemand.max(HydroPeaking.billingDemand(terms).value());
        line.using(demand.as("contract demand", "kW"));
        for (Event event : events) {
            Duration inPart =
                    event.between(part.days().start(terms.area()), part.days().end(terms.area()));
            if (!inPart.isZero() && longEnough.contains(billing.read(event))) {
                durations.merge(event, inPart, Duration::plus);
            }
        }
    }

    private void credit(Ratio reducedKwh) {
        Rate floorHours = billing.rate(FLOOR_HOURS, contract);
        BigDecimal peakingKwh = month.peakingKwh();
        BigDecimal scheduled =
                peakingKwh.max(contractDemand.times(floorHours.value()).toRate());
        boolean whole = reducedKwh.minus(Ratio.of(scheduled)).signum() >= 0;
        Ratio share = whole ? Ratio.of(ONE) : reducedKwh.over(scheduled);
        Ratio credit = share.times(capacityCharge);
        billing.add(line.amount(credit.negate(), formula(reducedKwh, scheduled, whole, credit))
                .listing(Particulars.of(durations.entrySet().stream()
                        .map(each -> describe(each.getKey(), each.getValue()))
                        .toList()))
                .because("The capacity charge, times the reduced kW × hours, over the month's peaking energy of "
                        + Decimals.withUnit(peakingKwh, "kWh") + " or " + floorHours
                        + " of contract demand if that is more.")
                .using(minHours, floorHours));
    }

    /** With the fewest decimals that still give the credit's cents. */
    private String formula(Ratio reducedKwh, BigDecimal scheduled, boolean whole, Ratio credit) {
        for (int decimals = 0; ; decimals++) {
            BigDecimal charge = capacityCharge.rounded(Math.max(2, decimals));
            BigDecimal reduced = reducedKwh.rounded(decimals);
            BigDecimal energy = Ratio.of(scheduled).rounded(decimals);
            if (whole
                    || decimals == MOST_DECIMALS
                    || (energy.signum() != 0
                            && Ratio.of(charge.multiply(reduced), energy)
                                            .toCents()
                                            .compareTo(credit.toCents())
                                    == 0)) {
                String quotient = Decimals.withUnit(reduced, "kWh") + " ÷ " + Decimals.withUnit(energy, "kWh");
                return "-" + Decimals.dollars(charge)
                        + (whole ? ", the whole charge, as " + quotient + " is 1 or more" : " × " + quotient);
            }
        }
    }

    private String describe(Event event, Duration credited) {
        return "Event " + event.id() + " (" + Spans.between(event.start(), event.end(), contract.billingArea()) + "): "
                + Decimals.withUnit(event.kw().orElseThrow(), "kW") + " less for " + words(credited)
                + (credited.equals(Duration.between(event.start(), event.end())) ? "." : " that this bill credits.");
    }

    private static String words(Duration duration) {
        String hours = Decimals.count(duration.toHours(), "hour");
        return duration.toMinutesPart() == 0 ? hours : hours + " " + Decimals.count(duration.toMinutesPart(), "minute");
    }
}
