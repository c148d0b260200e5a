package org.tailrace.tariff.ugp;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Rate;

/** WAUW-AS3, AS5 and AS6: the Corps of Engineers' yearly cost of a kW of plant, times the kW that a service holds. */
final class WestCosts {

    private static final String PER_KW = "Fixed charge rate × net plant ÷ plant capacity × ";

    static final List<Requirement> REQUIREMENTS = List.of(
            new Requirement(
                    "wauw.regulation",
                    "WAUW regulation",
                    new ChargeType("wauw-regulation", "WAUW regulation and frequency response", "WAUW-AS3"),
                    PER_KW + "capacity used for regulation + purchases + true-up.",
                    WestCosts::regulation),
            reserve("spinning", "WAUW-AS5"),
            reserve("supplemental", "WAUW-AS6"));

    private WestCosts() {}

    private static Requirement reserve(String kind, String section) {
        String title = "WAUW " + kind + " reserve";
        return new Requirement(
                "wauw." + kind,
                title,
                new ChargeType("wauw-" + kind + "-reserve", title, section),
                PER_KW + "(highest load × its share + highest generation × its share) + membership + true-up.",
                WestCosts::reserves);
    }

    private static Requirement.Cost regulation(Requirement service, Derivation derivation) {
        Rate capacity = derivation.rate(service.figure("capacity_kw"));
        return cost(service, derivation, capacity.value(), capacity.toString(), "purchases");
    }

    private static Requirement.Cost reserves(Requirement service, Derivation derivation) {
        BigDecimal kw = ZERO;
        StringJoiner formula = new StringJoiner(" + ", "(", ")");
        for (String side : List.of("load", "generation")) {
            Rate highest = derivation.rate(service.figure(side + "_kw"));
            Rate share = derivation.standing(service.figure(side + "_pct"));
            kw = kw.add(highest.value().multiply(share.fraction()));
            formula.add(highest + " × " + share);
        }
        return cost(service, derivation, kw, formula.toString(), "membership");
    }

    private static Requirement.Cost cost(
            Requirement service, Derivation derivation, BigDecimal kw, String kwFormula, String otherCost) {
        Rate fixedCharge = derivation.rate(service.figure("fixed_charge_pct"));
        Rate plant = derivation.rate(service.figure("net_plant"));
        Rate capacity = derivation.divisor(derivation.rate(service.figure("plant_kw")));
        Rate other = derivation.rate(service.figure(otherCost));
        return new Requirement.Cost(
                Ratio.of(fixedCharge.fraction().multiply(plant.value()), capacity.value())
                        .times(kw)
                        .plus(Ratio.of(other.value())),
                fixedCharge + " × " + plant + " ÷ " + capacity + " × " + kwFormula + " + " + other,
                Set.of());
    }
}
