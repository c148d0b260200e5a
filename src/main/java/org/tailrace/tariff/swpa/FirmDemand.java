package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Increment;
import org.tailrace.model.Point;
import org.tailrace.model.Reservation;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Reserved;
import org.tailrace.tariff.metering.CustomerPoint;

/**
 * NFTS-13A §2.1.5: firm monthly service pays on the greater of its reservations and its ratcheted demand. A customer's
 * reservations at a point count together, whichever of its contracts they are under.
 */
final class FirmDemand {
    static final ChargeType CHARGE = new ChargeType("firm-demand", "Demand above firm reservations", "2.1.5");

    private FirmDemand() {}

    /** Bills the points that this contract is the first to have, and returns the kW on which ancillary services are due. */
    static List<Ancillary.Base> bill(Billing billing, Contract contract) {
        // Network service pays on the whole demand already.
        return Southwestern.oncePerPoint(
                        billing,
                        (each, point) -> each.is(Southwestern.POINT_TO_POINT)
                                && !CustomerPoint.isOn(billing, Southwestern.NETWORK, point))
                .stream()
                .filter(at -> at.contract().id().equals(contract.id()))
                .flatMap(at -> bill(at.billing(), contract, at.point()).stream())
                .toList();
    }

    static boolean fallsOn(Billing billing, Tenure tenure) {
        return firmMonthly(billing, tenure.contract().customer(), tenure.point().id()).stream()
                .flatMap(each ->
                        billing
                                .registers()
                                .contract(
                                        each.reservation().contract(),
                                        billing.month().yearMonth())
                                .stream())
                .anyMatch(FirmDemand::ratchets);
    }

    private static Optional<Ancillary.Base> bill(Billing billing, Contract contract, Point point) {
        List<Reservation> atPoint = reservations(billing, billing.customer())
                .filter(each -> billing.registers().tenures().areSame(each.point(), point.id()))
                .toList();
        List<Reserved> monthly = firmMonthly(billing, billing.customer(), point.id());
        if (atPoint.stream().allMatch(each -> each.hoursIn(billing.month()).isEmpty())) {
            holdIfUnnamed(billing, contract, point);
        }
        if (monthly.isEmpty() && ratchets(contract)) {
            atPoint.stream()
                    .filter(each -> isFirmMonthly(each)
                            && !each.hoursIn(billing.month()).isEmpty())
                    .forEach(each -> billing.notice(
                            contract,
                            "demand-not-tested",
                            "Reservation " + each.id() + " runs into " + billing.month()
                                    + ", but its last month began before. So the demand at " + point.id()
                                    + " is not set against it."));
        }
        if (monthly.isEmpty() || !isRatcheted(billing, contract, point, monthly)) {
            return Optional.empty();
        }
        NetDemand demand = NetDemand.of(
                billing,
                contract,
                point,
                atPoint.stream().filter(each -> !isFirmMonthly(each)).toList());
        BigDecimal reservedKw = Reserved.total(monthly);
        BigDecimal above = demand.kw().subtract(reservedKw).max(ZERO);
        billing.add(Line.of(CHARGE, contract)
                .at(point)
                .quantity(above, "kW")
                .prorated(billing.shareOfMonth())
                .rate(billing.rate(PointToPoint.firmRate(Increment.MONTH), contract))
                .because(demand.describe() + ", against " + Decimals.withUnit(reservedKw, "kW")
                        + " reserved by the month.")
                .listing(Reserved.particulars(monthly, contract.billingArea()))
                .using(demand.figures())
                .using(monthly.stream().map(Reserved::figure).toList()));
        return Optional.of(
                Ancillary.Base.ofDemand(billing, "demand above reservations at " + point.id(), above, demand));
    }

    /** The contracts of the firm reservations say whether the demand is billed. */
    private static boolean isRatcheted(Billing billing, Contract contract, Point point, List<Reserved> monthly) {
        List<Contract> holders = billing.contracts().stream()
                .filter(each -> monthly.stream()
                        .anyMatch(reserved -> reserved.reservation().contract().equals(each.id())))
                .toList();
        Set<Boolean> answers = (holders.isEmpty() ? List.of(contract) : holders)
                .stream().map(FirmDemand::ratchets).collect(toSet());
        if (answers.size() > 1) {
            billing.hold(
                    contract,
                    "terms-differ",
                    holders.stream().map(Contract::id).collect(joining(" and ")) + " have firm reservations at "
                            + point.id() + ", and disagree on demand_ratchet. Make them the same.");
        }
        return answers.contains(true);
    }

    /** A firm reservation that names no point was most likely meant for the one that none names. */
    private static void holdIfUnnamed(Billing billing, Contract contract, Point point) {
        List<Reserved> blank = firmMonthly(billing, billing.customer(), "");
        if (ratchets(contract) && !blank.isEmpty()) {
            Reservation first = blank.get(0).reservation();
            billing.hold(
                    contract,
                    "reservation-names-no-point",
                    "No reservation of " + billing.month() + " names " + point.id() + ", while " + first.id() + " ("
                            + first.entry().source()
                            + ") names no point, so its demand cannot be set against them. Give the reservation its point.");
        }
    }

    private static boolean ratchets(Contract contract) {
        return !contract.text(Southwestern.DEMAND_RATCHET).equals("no");
    }

    private static List<Reserved> firmMonthly(Billing billing, String customer, String point) {
        return reservations(billing, customer)
                .filter(each ->
                        isFirmMonthly(each) && billing.registers().tenures().areSame(each.point(), point))
                .map(each -> new Reserved(each, each.incrementsIn(billing.month())))
                .filter(reserved -> reserved.increments() > 0)
                .toList();
    }

    private static Stream<Reservation> reservations(Billing billing, String customer) {
        return Reserved.ofCustomer(each -> each.is(Southwestern.POINT_TO_POINT), billing.registers(), customer)
                .stream();
    }

    private static boolean isFirmMonthly(Reservation reservation) {
        return reservation.firm() && reservation.increment() == Increment.MONTH;
    }
}
