package org.tailrace.tariff.oatt;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Hours;
import org.tailrace.model.Increment;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.model.Reservation;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DayShare;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Reserved;
import org.tailrace.tariff.metering.CustomerPoint;

/** The penalty for what a customer took or sent above its reservations. */
public final class UnreservedUse {
    private final Rules rules;
    private final ClockMonth month;
    private final List<Reservation> running;
    private final List<Excess> excesses;
    private final Increment duration;

    /** A service that is owed on unreserved energy by the contracts that take it. */
    public record Ancillary(ChargeType charge, CapacityRates rates, BiPredicate<Billing, Contract> isTaken) {}

    /**
     * What the penalty rests on.
     *
     * @param applies whether a contract is subject to it in a part of the month
     */
    public record Rules(
            ChargeType penalty,
            RateName penaltyPct,
            BiPredicate<Billing, Contract> applies,
            Set<String> network,
            CapacityRates firm,
            List<Ancillary> ancillary) {

        public ChargeType onEnergy() {
            return new ChargeType("unreserved-ancillary", "Ancillary service on unreserved use", penalty.section());
        }

        /** Where the customer has network service too, that pays for the whole of its use. */
        private boolean tests(Billing part, Contract contract, Point point) {
            return applies.test(part, contract)
                    && part.schedule().services().stream()
                            .noneMatch(service ->
                                    network.contains(service.name()) && CustomerPoint.isOn(part, service, point));
        }
    }

    private UnreservedUse(Rules rules, ClockMonth month, List<Reservation> running, List<Excess> excesses) {
        this.rules = rules;
        this.month = month;
        this.running = running;
        this.excesses = excesses;
        this.duration = duration(excesses);
    }

    public static void bill(Billing billing, Rules rules) {
        List<Reservation> running =
                Reserved.ofCustomer(billing.schedule()::covers, billing.registers(), billing.customer()).stream()
                        .filter(each -> !each.hoursIn(billing.month()).isEmpty())
                        .toList();
        List<Excess> excesses = billing.parts().stream()
                .flatMap(part ->
                        CustomerPoint.of(
                                part, part.contracts(), (contract, point) -> rules.tests(part, contract, point))
                                .stream())
                .collect(groupingBy(
                        at -> List.of(
                                billing.registers()
                                        .tenures()
                                        .identity(at.point().id()),
                                at.point().isLoad()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(parts -> Excess.of(parts, running))
                .filter(excess -> excess.above().peak().signum() > 0)
                .toList();
        if (!excesses.isEmpty()) {
            new UnreservedUse(rules, billing.month(), running, excesses).bill();
        }
    }

    /** The rate escalates on the customer's instances, at every point and at both ends. */
    private Increment duration(List<Excess> all) {
        BitSet hours = new BitSet();
        all.forEach(excess -> hours.or(excess.above().positiveHours()));
        LocalDate first = month.day(hours.nextSetBit(0));
        LocalDate last = month.day(hours.length() - 1);
        boolean oneWeek = !last.isAfter(first.with(TemporalAdjusters.nextOrSame(DayOfWeek.SATURDAY)));
        return first.equals(last) ? Increment.DAY : oneWeek ? Increment.WEEK : Increment.MONTH;
    }

    /** The same energy passes both ends, so only the end with the larger penalty pays; delivery, on a tie. */
    private void bill() {
        List<Excess> delivery =
                excesses.stream().filter(excess -> excess.point().isLoad()).toList();
        List<Excess> receipt =
                excesses.stream().filter(excess -> excess.point().isGenerator()).toList();
        boolean atReceipt = penalty(receipt).minus(penalty(delivery)).signum() > 0;
        String remark = delivery.isEmpty() || receipt.isEmpty()
                ? ""
                : " The excess at " + (atReceipt ? "delivery" : "receipt") + " comes to no more, and is not charged.";
        List<Excess> billed = atReceipt ? receipt : delivery;
        List<Excess> named =
                excesses.stream().filter(excess -> !isUnnamed(excess)).toList();
        boolean escalated = named.isEmpty() || duration(named) != duration;
        excesses.stream()
                .filter(excess -> isUnnamed(excess) && (escalated || billed.contains(excess)))
                .forEach(this::holdUnnamed);
        for (Excess excess : billed) {
            penaltyLines(excess, remark);
            excess.parts().forEach(at -> ancillaryLines(excess, at));
            noticeBlanks(excess);
        }
    }

    private Ratio penalty(List<Excess> end) {
        return end.stream()
                .flatMap(excess -> pricedParts(excess).entrySet().stream()
                        .map(part -> part.getValue()
                                .ratio()
                                .times(excess.above()
                                        .peak()
                                        .multiply(rate(excess, part.getKey()).value()))))
                .reduce(Ratio.of(ZERO), Ratio::plus);
    }

    /** A month's rate goes by the days of each part. A day's or a week's is that of the day with the largest excess. */
    private Map<CustomerPoint, DayShare> pricedParts(Excess excess) {
        if (duration != Increment.MONTH) {
            return Map.of(excess.atPeak(), DayShare.WHOLE);
        }
        int days = excess.parts().stream()
                .mapToInt(at -> at.billing().days().count())
                .sum();
        Map<CustomerPoint, DayShare> parts = new LinkedHashMap<>();
        excess.parts()
                .forEach(at -> parts.put(at, new DayShare(at.billing().days().count(), days)));
        return parts;
    }

    private Rate rate(Excess excess, CustomerPoint at) {
        CapacityRates.Timing timing = rules.firm.timings(month, duration).stream()
                .filter(each -> each.starts().get(excess.above().peakHour()))
                .findFirst()
                .orElseThrow();
        Rate firm = rules.firm.rate(at.billing(), at.contract(), timing);
        Rate share = at.billing().rate(rules.penaltyPct, at.contract());
        return Rate.derived(
                "penalty rate",
                firm.value().multiply(share.fraction()),
                "$/" + duration.unit(),
                share + " × " + firm,
                share,
                firm);
    }

    private void penaltyLines(Excess excess, String remark) {
        int peakHour = excess.above().peakHour();
        String spread = switch (duration) {
            case DAY -> "on one day";
            case WEEK -> "on several days of one week";
            default -> "in more than one week";
        };
        String reason = "Use exceeded the reservations in "
                + Decimals.count(excess.above().positiveHours().cardinality(), "hour")
                + (duration(List.of(excess)) == duration ? " " : " here and, with the customer's other points, ")
                + spread
                + ", most in the hour ending " + month.hourEnding(peakHour) + "." + remark;
        Series peak = excess.above().where(hour -> hour == peakHour);
        pricedParts(excess)
                .forEach((at, share) -> at.billing()
                        .add(line(
                                        rules.penalty(),
                                        excess.atPeak().contract(),
                                        excess,
                                        peak.times(share.ratio().rounded(12)),
                                        rate(excess, at))
                                .at(excess.point())
                                .quantity(excess.above().peak(), "kW")
                                .prorated(share)
                                .because(reason)));
    }

    private void ancillaryLines(Excess excess, CustomerPoint at) {
        Series inPart = excess.above().where(at.billing().hours()::get);
        for (Ancillary service : rules.ancillary) {
            if (!service.isTaken.test(at.billing(), at.contract())) {
                continue;
            }
            for (CapacityRates.Timing timing : service.rates.timings(month, Increment.HOUR)) {
                Series above = inPart.where(timing.starts()::get);
                at.billing()
                        .add(line(
                                        rules.onEnergy(),
                                        at.contract(),
                                        excess,
                                        above,
                                        service.rates.rate(at.billing(), at.contract(), timing))
                                .item(at.point().id() + " " + service.charge().name() + timing.suffix())
                                .quantity(above.sum(), "kWh")
                                .because(service.charge().title() + " on the" + timing.suffix()
                                        + " energy above the reservations."));
            }
        }
    }

    private static Line line(ChargeType type, Contract contract, Excess excess, Series charged, Rate rate) {
        return Line.of(type, contract)
                .rate(rate)
                .using(excess.readings())
                .using(excess.reservations().stream()
                        .map(each -> Figure.of(
                                "reservation " + each.id(),
                                each.kw(),
                                "kW",
                                each.entry().source()))
                        .toList())
                .hours(() -> Hours.of(excess.atPeak().billing().month(), charged.times(rate.value()))
                        .with("kwh", excess.kwh())
                        .with("unreserved_kwh", excess.above()));
    }

    /** A reservation that names no point covers none. If no other names this one either, it was most likely meant. */
    private boolean isUnnamed(Excess excess) {
        return excess.reservations().isEmpty() && !blanks(excess).isEmpty();
    }

    private void holdUnnamed(Excess excess) {
        CustomerPoint at = excess.atPeak();
        at.billing()
                .hold(
                        at.contract(),
                        "reservation-names-no-point",
                        "No reservation of " + month + " names " + at.point().id()
                                + ", so all its use would count as unreserved, while these name no " + column(excess)
                                + ": " + blanks(excess)
                                + ". Give each its " + column(excess) + ".");
    }

    private void noticeBlanks(Excess excess) {
        CustomerPoint at = excess.atPeak();
        if (!blanks(excess).isEmpty()) {
            at.billing()
                    .notice(
                            at.contract(),
                            "reservation-without-point",
                            at.point().id() + " pays for unreserved use, while these reservations of the month name no "
                                    + column(excess) + " and so cover nothing: " + blanks(excess) + ".");
        }
    }

    private String blanks(Excess excess) {
        return running.stream()
                .filter(each -> Excess.end(each, excess.point()).isEmpty())
                .map(Reservation::id)
                .collect(joining(", "));
    }

    private static String column(Excess excess) {
        return excess.point().isLoad() ? "point" : "receipt";
    }
}
