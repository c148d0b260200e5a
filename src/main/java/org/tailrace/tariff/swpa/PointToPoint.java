package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Increment;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.model.Reservation;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Reserved;

/** NFTS-13A §2.1 and §2.2: firm and non-firm point-to-point transmission. */
final class PointToPoint {
    private static final ChargeType FIRM = new ChargeType("firm-transmission", "Firm point-to-point", "2.1");
    private static final ChargeType FIRM_DEMAND =
            new ChargeType("firm-demand", "Demand above firm reservations", "2.1.5");
    private static final ChargeType NON_FIRM =
            new ChargeType("non-firm-transmission", "Non-firm point-to-point", "2.2");
    static final List<ChargeType> CHARGES = List.of(FIRM, FIRM_DEMAND, NON_FIRM);

    private static final RateName NON_FIRM_SHARE = new RateName("swpa.transmission.non_firm_pct");

    static final Formula NON_FIRM_RATES = new Formula(
            "swpa-non-firm",
            "Southwestern non-firm point-to-point",
            "NFTS-13A §2.2",
            "A share of the firm monthly rate, spread over the weeks, days or hours of a month.",
            List.of(PointToPoint::nonFirmRates));

    private PointToPoint() {}

    /** Bills the transmission, and returns the quantities on which ancillary services are due. */
    static List<Ancillary.Base> bill(Billing billing, Contract contract) {
        List<Reserved> reserved = Reserved.in(billing, contract);
        for (boolean firm : List.of(true, false)) {
            for (Increment increment : Increment.values()) {
                List<Reserved> alike = reserved.stream()
                        .filter(each -> each.is(firm, increment))
                        .toList();
                if (!alike.isEmpty()) {
                    ChargeType type = firm ? FIRM : NON_FIRM;
                    billing.add(Reserved.line(type.under(type.section() + paragraph(increment)), contract, alike)
                            .rate(
                                    firm
                                            ? billing.rate(firmRate(increment), contract)
                                            : billing.derive(
                                                    contract, derivation -> nonFirmRate(derivation, increment))));
                }
            }
        }
        reserved.stream()
                .filter(each -> each.reservation().rate().isPresent())
                .forEach(
                        each -> billing.notice(
                                contract,
                                "discount-ignored",
                                "Reservation " + each.reservation().id()
                                        + " has a rate of its own, but this schedule has no discounts. It is billed at the schedule's rate."));

        List<Ancillary.Base> bases = new ArrayList<>(
                reserved.stream().map(each -> ancillaryBase(billing, each)).toList());
        if (!contract.text(Southwestern.DEMAND_RATCHET).equals("no")) {
            billing.loadPoints(contract)
                    .forEach(point ->
                            firmDemand(billing, contract, point, reserved).ifPresent(bases::add));
        }
        return bases;
    }

    private static String paragraph(Increment increment) {
        return switch (increment) {
            case MONTH -> ".1";
            case WEEK -> ".2";
            case DAY -> ".3";
            case HOUR -> ".4";
        };
    }

    private static RateName firmRate(Increment increment) {
        return new RateName("swpa.transmission.firm_" + increment.id());
    }

    /** §2.2: 80% of the firm monthly rate, spread over the increments of a month. */
    private static Rate nonFirmRate(Derivation derivation, Increment increment) {
        Rate firm = derivation.rate(firmRate(Increment.MONTH));
        Rate share = derivation.rate(NON_FIRM_SHARE);
        Ratio rate = Ratio.of(firm.value().multiply(share.fraction()));
        String formula = share + " × " + firm;
        if (increment != Increment.MONTH) {
            Rate divisor = derivation.divisor(
                    derivation.rate(new RateName("swpa.transmission." + increment.id() + "s_per_month")));
            rate = rate.over(divisor.value());
            formula += " ÷ " + divisor;
        }
        return derivation.result("non-firm rate by the " + increment.id(), rate, "$/" + increment.unit(), formula);
    }

    private static void nonFirmRates(Derivation derivation) {
        Arrays.stream(Increment.values()).forEach(increment -> nonFirmRate(derivation, increment));
        derivation.inMills("non-firm rate by the hour, in mills", nonFirmRate(derivation, Increment.HOUR));
    }

    /** §2.6.1: hourly service pays on the energy delivered, where that is known. */
    private static Ancillary.Base ancillaryBase(Billing billing, Reserved reserved) {
        Reservation reservation = reserved.reservation();
        return billing.metering()
                .monthly(reservation.id(), Measure.DELIVERED_KWH)
                .filter(unused -> reservation.increment() == Increment.HOUR)
                .map(delivered -> new Ancillary.Base(
                        Increment.HOUR, delivered.value(), delivered.as("delivered under " + reservation.id(), "kWh")))
                .orElseGet(() -> new Ancillary.Base(reservation.increment(), reserved.quantity(), reserved.figure()));
    }

    /** §2.1.5: firm monthly service pays on the greater of its reservations and its ratcheted demand. */
    private static Optional<Ancillary.Base> firmDemand(
            Billing billing, Contract contract, Point point, List<Reserved> reserved) {
        List<Reserved> monthly = reserved.stream()
                .filter(each -> each.is(true, Increment.MONTH)
                        && each.reservation().point().equals(point.id()))
                .toList();
        if (monthly.isEmpty()) {
            return Optional.empty();
        }
        List<Reservation> others = billing.registers().reservations(contract.id()).stream()
                .filter(each ->
                        each.point().equals(point.id()) && !(each.firm() && each.increment() == Increment.MONTH))
                .toList();
        NetDemand demand = NetDemand.of(billing, contract, point, others);
        BigDecimal reservedKw = Reserved.total(monthly);
        BigDecimal above = demand.kw().subtract(reservedKw).max(ZERO);
        billing.add(Line.of(FIRM_DEMAND, contract)
                .at(point)
                .quantity(above, "kW")
                .rate(billing.rate(firmRate(Increment.MONTH), contract))
                .because(demand.describe() + ", against " + Decimals.withUnit(reservedKw, "kW")
                        + " reserved by the month.")
                .using(demand.figures())
                .using(monthly.stream().map(Reserved::figure).toList()));
        return Optional.of(new Ancillary.Base(
                Increment.MONTH,
                above,
                Figure.of(
                        "demand above reservations at " + point.id(),
                        above,
                        "kW",
                        demand.ratchet().peak().source())));
    }
}
