package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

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
import org.tailrace.model.Ratio;
import org.tailrace.model.Reservation;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Ratchet;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.metering.CustomerPoint;

/** NFTS-13A §2.1.5 and §2.3.5: a point's ratchet, net of Federal energy, rounded up to whole megawatts.
 *
 * @param part this contract's part of that, where the customer has divided the point among its own contracts
 */
record NetDemand(Ratchet ratchet, Rate step, Ratio part) {
    private static final RateName STEP = new RateName("swpa.transmission.demand_step_kw");

    /** A customer's shares of a point are rounded up together, so that splitting a contract costs nothing. */
    static NetDemand ofNetwork(Billing billing, Contract contract, Point point) {
        BigDecimal together = !point.statesShare() || point.sharePct().signum() == 0
                ? point.sharePct()
                : billing.contracts().stream()
                        .filter(each -> each.is(Southwestern.NETWORK))
                        .flatMap(each -> billing.loadPoints(each).stream())
                        .filter(row -> row.id().equals(point.id()))
                        .map(Point::sharePct)
                        .reduce(ZERO, BigDecimal::add);
        NetDemand whole = of(billing, contract, point.withShare(together), List.of());
        return together.signum() == 0
                ? whole
                : new NetDemand(whole.ratchet, whole.step, Ratio.of(point.sharePct(), together));
    }

    /** The given reservations also come off each hour, having been paid for already. */
    static NetDemand of(Billing billing, Contract contract, Point point, List<Reservation> paidFor) {
        requireFederalSchedule(billing, contract, point);
        // A gross peak would count Federal energy, so it stands in only for a customer that takes none.
        boolean takesFederal = Southwestern.contracts(billing).stream().anyMatch(each -> each.is(Southwestern.PEAKING));
        Demand demand = new Demand(
                "Net demand",
                paidFor.isEmpty() ? "net" : "net of reservations at " + point.id(),
                (month, then) -> deductions(month, contract, then, paidFor),
                takesFederal ? List.of(Measure.NET_PEAK_KW) : List.of(Measure.NET_PEAK_KW, Measure.PEAK_KW));
        return new NetDemand(
                Southwestern.ratchet(billing, contract, point, demand), billing.divisor(STEP, contract), Ratio.of(ONE));
    }

    /** A point that takes peaking power too, and shows no Federal energy at all, is lacking its schedule. */
    static void requireFederalSchedule(Billing billing, Contract contract, Point point) {
        // Without hours a figure may serve. If there is none, the hours are still to come, and the schedule with them.
        if (lacksFederalSchedule(billing, point)
                && (!billing.metering().asGiven(point, Channel.KWH).isEmpty()
                        || billing.metering()
                                .monthly(point, Measure.NET_PEAK_KW)
                                .isEmpty())) {
            billing.hold(
                    contract,
                    "missing-hours",
                    point.id() + " takes peaking power too, but has no federal_kwh in " + billing.month()
                            + ". Load the hours of Federal energy (one hour of 0 if there was none).");
        }
    }

    private static boolean lacksFederalSchedule(Billing billing, Point point) {
        return CustomerPoint.isOn(billing, Southwestern.PEAKING, point)
                && federal(billing, point).isEmpty();
    }

    private static Hourly federal(Billing billing, Point point) {
        return billing.metering().asGiven(billing.metering().forDemand(point), Channel.FEDERAL_KWH);
    }

    private static List<Hourly> deductions(Billing billing, Contract contract, Point point, List<Reservation> paidFor) {
        if (lacksFederalSchedule(billing, point)) {
            billing.hold(
                    contract,
                    "missing-look-back",
                    billing.month() + " has kwh but no federal_kwh, though the point took peaking power then."
                            + " Load that month's hours of Federal energy (one hour of 0 if there was none), or its net_peak_kw.");
        }
        List<Hourly> deductions = new ArrayList<>(List.of(federal(billing, point)));
        paidFor.stream()
                .filter(reservation -> !reservation.hoursIn(billing.month()).isEmpty())
                .forEach(reservation ->
                        deductions.add(new Hourly(reservation.id(), reservation.kwIn(billing.month()), List.of())));
        return deductions;
    }

    BigDecimal kw() {
        return new BigDecimal(Decimals.plain(part.times(roundedUp()).toRate()));
    }

    private BigDecimal roundedUp() {
        return ratchet.kw().divide(step.value(), 0, RoundingMode.CEILING).multiply(step.value());
    }

    String describe() {
        return ratchet.describe() + ", rounded up to " + Decimals.withUnit(roundedUp(), "kW")
                + (kw().compareTo(roundedUp()) == 0
                        ? ""
                        : ", of which this contract has " + Decimals.withUnit(kw(), "kW"));
    }

    List<Figure> figures() {
        return Stream.concat(ratchet.figures().stream(), step.figures().stream())
                .toList();
    }
}
