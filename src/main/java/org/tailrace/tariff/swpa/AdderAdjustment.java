package org.tailrace.tariff.swpa;

import java.math.BigDecimal;
import java.util.List;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** P-13A §2.2.3.2: the adjustment that purchases call for. The Administrator decides on it, so no bill uses it. */
final class AdderAdjustment {

    static final Formula FORMULA = new Formula(
            "swpa-adder-adjustment",
            "Southwestern purchased power adder adjustment",
            "P-13A §2.2.3.2",
            "ADJ = (PURCH − EST + DIF) ÷ SALES, rounded, and kept within the yearly limit of the adjustment in force.",
            List.of(AdderAdjustment::netAdder, AdderAdjustment::indicated));

    private AdderAdjustment() {}

    /** What bills use: the adder with the adjustment in force. */
    static Rate netAdder(Derivation derivation) {
        Rate adder = derivation.rate(AdministratorsLimits.ADDER);
        Rate adjustment = derivation.rate(AdministratorsLimits.ADJUSTMENT);
        return derivation.result(
                "net adder in force", adder.value().add(adjustment.value()), "$/kWh", adder + " + " + adjustment);
    }

    private static void indicated(Derivation derivation) {
        Rate purchases = derivation.rate(figure("purchases"));
        Rate estimate = derivation.rate(figure("estimate"));
        Rate carryover = derivation.rate(figure("carryover"));
        Rate sales = derivation.divisor(derivation.rate(figure("sales_kwh")));
        Rate step = derivation.divisor(derivation.rate(figure("rounding")));
        BigDecimal unrecovered = purchases.value().subtract(estimate.value()).add(carryover.value());
        Rate computed = derivation.result(
                "adjustment by the formula",
                Ratio.of(unrecovered, sales.value())
                        .over(step.value())
                        .rounded(0)
                        .multiply(step.value()),
                "$/kWh",
                "(" + purchases + " − " + estimate + " + " + carryover + ") ÷ " + sales + ", to the nearest " + step);
        Rate inForce = derivation.rate(AdministratorsLimits.ADJUSTMENT);
        Rate limit = derivation.rate(AdministratorsLimits.MAX_MOVE);
        derivation.result(
                "adjustment within the limit",
                computed.value()
                        .min(inForce.value().add(limit.value()))
                        .max(inForce.value().subtract(limit.value())),
                "$/kWh",
                computed + ", kept within " + limit + " of " + inForce);
        derivation.note("The Administrator decides whether to apply the adjustment. Bills use only "
                + AdministratorsLimits.ADJUSTMENT + ".");
    }

    private static RateName figure(String name) {
        return new RateName("swpa.ppa." + name);
    }
}
