package org.tailrace.tariff.ugp;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Hours;
import org.tailrace.model.Increment;
import org.tailrace.model.Point;
import org.tailrace.model.Reservation;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** UGP-TSP1: what one point took or sent above its reservations, and the penalty for it. */
record UnreservedUse(Point point, Hourly kwh, List<Reservation> reservations, Series excess, Increment duration) {

    private static final ChargeType PENALTY = new ChargeType("unreserved-use", "Unreserved use penalty", "UGP-TSP1");
    private static final ChargeType ANCILLARY =
            new ChargeType("unreserved-ancillary", "Ancillary service on unreserved use", "UGP-TSP1");
    static final List<ChargeType> CHARGES = List.of(PENALTY, ANCILLARY);

    private static final RateName CHARGED = new RateName("ugp.unreserved_use.charged");
    private static final RateName SHARE = new RateName("ugp.unreserved_use.penalty_pct");

    /** The same energy passes both ends, so only the end with the larger penalty pays; delivery, on a tie. */
    static void bill(Billing billing, Contract contract) {
        if (billing.rate(CHARGED, contract).is("no")) {
            return;
        }
        Map<Boolean, List<UnreservedUse>> ends = billing.points(contract).stream()
                .flatMap(point -> at(billing, contract, point).stream())
                .collect(groupingBy(use -> use.point.isLoad()));
        List<UnreservedUse> delivery = ends.getOrDefault(true, List.of());
        List<UnreservedUse> receipt = ends.getOrDefault(false, List.of());
        boolean atReceipt = penalty(billing, contract, receipt).compareTo(penalty(billing, contract, delivery)) > 0;
        String remark = delivery.isEmpty() || receipt.isEmpty()
                ? ""
                : " The excess at " + (atReceipt ? "delivery" : "receipt") + " comes to no more, and is not charged.";
        (atReceipt ? receipt : delivery).forEach(use -> use.charge(billing, contract, remark));
    }

    private static Optional<UnreservedUse> at(Billing billing, Contract contract, Point point) {
        ClockMonth month = billing.month();
        Hourly kwh = billing.metering().complete(contract, point, Channel.KWH);
        List<Reservation> reservations = billing.reservations(contract).stream()
                .filter(each -> end(each, point).equals(point.id()))
                .toList();
        Series excess = reservations.stream()
                .map(each -> each.kwIn(month))
                .reduce(kwh.values(), Series::minus)
                .atLeast(ZERO);
        BitSet hours = excess.positiveHours();
        if (hours.isEmpty()) {
            return Optional.empty();
        }
        LocalDate first = month.day(hours.nextSetBit(0));
        LocalDate last = month.day(hours.length() - 1);
        boolean oneWeek = !last.isAfter(first.with(TemporalAdjusters.nextOrSame(DayOfWeek.SATURDAY)));
        Increment duration = first.equals(last) ? Increment.DAY : oneWeek ? Increment.WEEK : Increment.MONTH;
        return Optional.of(new UnreservedUse(point, kwh, reservations, excess, duration));
    }

    /** The point that a reservation names at this point's end of the path. */
    private static String end(Reservation reservation, Point point) {
        return point.isLoad() ? reservation.point() : reservation.receipt();
    }

    private static BigDecimal penalty(Billing billing, Contract contract, List<UnreservedUse> end) {
        return end.stream()
                .map(use ->
                        use.excess.peak().multiply(use.rate(billing, contract).value()))
                .reduce(ZERO, BigDecimal::add);
    }

    private Rate rate(Billing billing, Contract contract) {
        Rate firm = CapacityService.TRANSMISSION.rate(billing, contract, duration);
        Rate share = billing.rate(SHARE, contract);
        return Rate.derived(
                "penalty rate",
                firm.value().multiply(share.fraction()),
                "$/" + duration.unit(),
                share + " × " + firm,
                share,
                firm);
    }

    private void charge(Billing billing, Contract contract, String remark) {
        ClockMonth month = billing.month();
        Rate rate = rate(billing, contract);
        int peakHour = excess.peakHour();
        String spread = switch (duration) {
            case DAY -> "on one day";
            case WEEK -> "on several days of one week";
            default -> "in more than one week";
        };
        billing.add(line(PENALTY, contract, month, excess.where(hour -> hour == peakHour), rate)
                .at(point)
                .quantity(excess.peak(), "kW")
                .because("Use exceeded the reservations in "
                        + Decimals.count(excess.positiveHours().cardinality(), "hour") + " " + spread
                        + ", most in the hour ending " + month.hourEnding(peakHour) + "." + remark));
        for (CapacityService service : CapacityService.ANCILLARY) {
            if (service.isTakenUnder(contract)) {
                billing.add(line(ANCILLARY, contract, month, excess, service.rate(billing, contract, Increment.HOUR))
                        .item(point.id() + " " + service.charge().name())
                        .quantity(excess.sum(), "kWh")
                        .because(service.charge().title() + " on the energy above the reservations."));
            }
        }
        noticePointless(billing, contract);
    }

    private Line line(ChargeType type, Contract contract, ClockMonth month, Series charged, Rate rate) {
        return Line.of(type, contract)
                .rate(rate)
                .using(kwh.figure())
                .using(reservations.stream()
                        .map(each -> Figure.of(
                                "reservation " + each.id(),
                                each.kw(),
                                "kW",
                                each.entry().source()))
                        .toList())
                .hours(() -> Hours.of(month, charged.times(rate.value()))
                        .with("kwh", kwh.values())
                        .with("unreserved_kwh", excess));
    }

    /** A reservation that names no point covers none, which is likelier an omission than the customer's intent. */
    private void noticePointless(Billing billing, Contract contract) {
        String pointless = billing.reservations(contract).stream()
                .filter(each -> end(each, point).isEmpty())
                .map(Reservation::id)
                .collect(joining(", "));
        if (!pointless.isEmpty()) {
            billing.notice(
                    contract,
                    "reservation-without-point",
                    point.id() + " pays for unreserved use, while these reservations of the month name no "
                            + (point.isLoad() ? "point" : "receipt") + " and so cover nothing: " + pointless + ".");
        }
    }
}
