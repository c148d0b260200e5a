package org.tailrace.tariff.ugp;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/**
 * An annual revenue requirement: the year's cost, plus the true-up of an earlier year.
 *
 * @param prefix how the names of its figures begin
 * @param label its short name, with which its steps begin
 * @param words its formula in words
 * @param cost reads projected figures for the year itself, and actual ones for a true-up
 */
record Requirement(
        String prefix, String label, ChargeType charge, String words, BiFunction<Requirement, Derivation, Cost> cost) {

    /**
     * A year's cost, not rounded.
     *
     * @param items the portions or groups that it is made of, if any
     * @param remarks adds what else the worksheet should show, given the true-up
     */
    record Cost(Ratio dollars, String formula, Set<String> items, Consumer<Rate> remarks) {

        Cost(Ratio dollars, String formula, Set<String> items) {
            this(dollars, formula, items, trueUp -> {});
        }
    }

    static List<Formula> formulas(List<Requirement> requirements) {
        return requirements.stream()
                .map(each -> new Formula(
                        each.prefix.replace('.', '-'),
                        each.charge.title(),
                        each.charge.section(),
                        each.words,
                        List.of(each::annual)))
                .toList();
    }

    RateName figure(String name) {
        return new RateName(prefix + "." + name);
    }

    String costName() {
        return label + " cost";
    }

    String annualName() {
        return label + " requirement";
    }

    Rate annual(Derivation derivation) {
        Cost yearly = costIn(derivation);
        Rate trueUp = PriorPeriodTrueUp.of(this, derivation);
        Rate annual = derivation.result(
                annualName(),
                yearly.dollars.plus(Ratio.of(trueUp.value())).toCents(),
                "$",
                Decimals.dollars(yearly.dollars.toCents()) + " cost "
                        + (trueUp.value().signum() < 0 ? "− " : "+ ")
                        + Decimals.dollars(trueUp.value().abs()) + " true-up");
        yearly.remarks.accept(trueUp);
        return annual;
    }

    /** The cost is shown in cents, and used exactly. */
    Cost costIn(Derivation derivation) {
        Cost yearly = cost.apply(this, derivation);
        derivation.result(costName(), yearly.dollars.toCents(), "$", yearly.formula);
        return yearly;
    }
}
