package org.tailrace.tariff.swpa;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.model.Reservation;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Ratchet;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** NFTS-13A §2.1.5 and §2.3.5: a point's ratchet, net of Federal energy, rounded up to whole megawatts. */
record NetDemand(Ratchet ratchet, Rate step) {
    private static final RateName STEP = new RateName("swpa.transmission.demand_step_kw");

    /** The given reservations also come off each hour, having been paid for already. */
    static NetDemand of(Billing billing, Contract contract, Point point, List<Reservation> paidFor) {
        requireFederalSchedule(billing, contract, point);
        // A gross peak would count Federal energy, so it stands in only for a customer that takes none.
        boolean takesFederal = Southwestern.contracts(billing).stream().anyMatch(each -> each.is(Southwestern.PEAKING));
        Demand demand = new Demand(
                "Net demand",
                paidFor.isEmpty() ? "net" : "net of " + contract.id(),
                (month, then) -> deductions(month, then, paidFor),
                takesFederal ? List.of(Measure.NET_PEAK_KW) : List.of(Measure.NET_PEAK_KW, Measure.PEAK_KW));
        return new NetDemand(Southwestern.ratchet(billing, contract, point, demand), billing.divisor(STEP, contract));
    }

    /** A point that takes peaking power too, and shows no Federal energy at all, is lacking its schedule. */
    static void requireFederalSchedule(Billing billing, Contract contract, Point point) {
        boolean onPeakingContract = Southwestern.contracts(billing).stream()
                .filter(each -> each.is(Southwestern.PEAKING))
                .flatMap(each -> billing.points(each).stream())
                .anyMatch(each -> each.id().equals(point.id()));
        if (onPeakingContract
                && !billing.metering().asGiven(point, Channel.KWH).isEmpty()
                && billing.metering().asGiven(point, Channel.FEDERAL_KWH).isEmpty()) {
            billing.hold(
                    contract,
                    "missing-hours",
                    point.id() + " takes peaking power too, but has no federal_kwh in " + billing.month()
                            + ". Load the hours of Federal energy (one hour of 0 if there was none).");
        }
    }

    private static List<Hourly> deductions(Billing billing, Point point, List<Reservation> paidFor) {
        List<Hourly> deductions = new ArrayList<>(List.of(billing.metering().asGiven(point, Channel.FEDERAL_KWH)));
        paidFor.stream()
                .filter(reservation -> !reservation.hoursIn(billing.month()).isEmpty())
                .forEach(reservation ->
                        deductions.add(new Hourly(reservation.id(), reservation.kwIn(billing.month()), List.of())));
        return deductions;
    }

    BigDecimal kw() {
        return ratchet.kw().divide(step.value(), 0, RoundingMode.CEILING).multiply(step.value());
    }

    String describe() {
        return ratchet.describe() + ", rounded up to " + Decimals.withUnit(kw(), "kW");
    }

    List<Figure> figures() {
        return Stream.concat(ratchet.figures().stream(), step.figures().stream())
                .toList();
    }
}
