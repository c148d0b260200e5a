package org.tailrace.tariff.wacm;

import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** L-AS3's formula rate. */
final class RegulationRate {

    static final RateName REQUIREMENT = figure("revenue_requirement");

    static final Formula FORMULA = new Formula(
            "wacm-regulation",
            "WACM regulation and frequency response",
            "L-AS3",
            "Month rate = revenue requirement ÷ (load + wind nameplate × its multiplier + solar nameplate × its "
                    + "multiplier) ÷ 12. The hour rate spreads the month rate over the hours of a month.",
            List.of(RegulationRate::month, RegulationRate::hour));

    private RegulationRate() {}

    static RateName figure(String name) {
        return new RateName("wacm.regulation." + name);
    }

    static Rate month(Derivation derivation) {
        String name = "regulation rate by the month";
        return derivation.postedOr(figure("month"), name, () -> {
            Rate requirement = derivation.rate(REQUIREMENT);
            Rate load = derivation.divisor(totalLoad(derivation));
            return derivation.result(
                    name,
                    Ratio.of(requirement.value(), load.value()).over(Formula.MONTHS_OF_A_YEAR),
                    "$/kW-month",
                    requirement + " ÷ " + load + " ÷ 12");
        });
    }

    static Rate hour(Derivation derivation) {
        String name = "regulation rate by the hour";
        return derivation.postedOr(figure("hour"), name, () -> {
            Rate month = month(derivation);
            Rate hours = derivation.divisor(derivation.rate(figure("hours_per_month")));
            return derivation.result(name, Ratio.of(month.value(), hours.value()), "$/kW-hour", month + " ÷ " + hours);
        });
    }

    private static Rate totalLoad(Derivation derivation) {
        Rate load = derivation.rate(figure("load_kw"));
        BigDecimal kw = load.value();
        StringJoiner formula = new StringJoiner(" + ").add(load.toString());
        for (String resource : List.of("wind", "solar")) {
            Rate nameplate = derivation.rate(figure(resource + "_kw"));
            Rate multiplier = derivation.rate(figure(resource + "_multiplier"));
            kw = kw.add(nameplate.value().multiply(multiplier.value()));
            formula.add(nameplate + " × " + multiplier);
        }
        return derivation.result("total load for regulation", kw, "kW", formula.toString());
    }
}
