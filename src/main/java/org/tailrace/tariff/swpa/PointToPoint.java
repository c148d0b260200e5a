package org.tailrace.tariff.swpa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Increment;
import org.tailrace.model.Measure;
import org.tailrace.model.Ratio;
import org.tailrace.model.Reservation;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DayShare;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Reserved;

/** NFTS-13A §2.1 and §2.2: firm and non-firm point-to-point transmission. */
final class PointToPoint {
    private static final ChargeType FIRM = new ChargeType("firm-transmission", "Firm point-to-point", "2.1");

    private static final ChargeType NON_FIRM =
            new ChargeType("non-firm-transmission", "Non-firm point-to-point", "2.2");
    static final List<ChargeType> CHARGES = List.of(FIRM, FirmDemand.CHARGE, NON_FIRM);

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
                    billing.add(Reserved.line(
                                    billing, type.under(type.section() + paragraph(increment)), contract, alike)
                            .listing(Reserved.particulars(alike, contract.billingArea()))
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

        List<Ancillary.Base> bases = new ArrayList<>(reserved.stream()
                .map(each -> ancillaryBase(billing, contract, each))
                .toList());
        bases.addAll(FirmDemand.bill(billing, contract));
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

    static RateName firmRate(Increment increment) {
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
    private static Ancillary.Base ancillaryBase(Billing billing, Contract contract, Reserved reserved) {
        Reservation reservation = reserved.reservation();
        Increment increment = reservation.increment();
        Optional<Sourced> delivered = increment == Increment.HOUR
                ? billing.metering().monthly(reservation.id(), Measure.DELIVERED_KWH)
                : Optional.empty();
        if (delivered.isPresent()) {
            // Only the month's total is known, so it goes by the hours reserved.
            DayShare share = new DayShare(reserved.increments(), reservation.incrementsIn(billing.month()));
            return new Ancillary.Base(
                    increment,
                    delivered.get().value(),
                    share,
                    delivered.get().as("delivered under " + reservation.id(), "kWh"));
        }
        return new Ancillary.Base(
                increment,
                reserved.quantity(),
                increment == Increment.MONTH ? billing.shareOf(contract) : DayShare.WHOLE,
                reserved.figure());
    }
}
