package org.tailrace.tariff.ugp;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.formula.WrittenSum;

/** The formulas of ATRR and SSCD, as of 2020 and of WAPA-218, and that of Incremental MEU. */
final class TransmissionCosts {

    static final Requirement ATRR = new Requirement(
            "ugp.atrr",
            "ATRR",
            new ChargeType("atrr", "Transmission revenue requirement", "WAUGP-ATRR"),
            "For each portion: operation and maintenance + depreciation + interest + administrative and general "
                    + "(under WAPA-218) − revenue credits − SSCD costs. The portions are added, with the true-up.",
            TransmissionCosts::atrr);

    static final Requirement SSCD = new Requirement(
            "ugp.sscd",
            "SSCD",
            new ChargeType("sscd", "Scheduling, system control and dispatch", "SSCD"),
            "Operation and maintenance + administrative and general + depreciation + cost of capital − revenue from "
                    + "other facilities + true-up; then + taxes + general plant (2020), or − revenue credits (WAPA-218).",
            TransmissionCosts::sscd);

    static final Requirement MEU = new Requirement(
            "ugp.meu",
            "Incremental MEU",
            new ChargeType("incremental-meu", "Incremental market efficiency use", "Incremental MEU"),
            "For each group of equipment: gross plant × (1 ÷ (service life × (1 − life lost)) − 1 ÷ service life). "
                    + "The groups are added, with the true-up.",
            TransmissionCosts::meu);

    private static final RateName FORMULA = new RateName("ugp.spp.formula");
    private static final String WAPA_218 = "wapa-218";

    private TransmissionCosts() {}

    static List<Requirement> inForce(RateBook rates, YearMonth month) {
        return isWapa218(rates, month) ? List.of(ATRR, SSCD, MEU) : List.of(ATRR, SSCD);
    }

    static boolean isWapa218(RateBook rates, YearMonth month) {
        return rates.rowOrFirst(FORMULA, month).rate().is(WAPA_218);
    }

    /** Whether the formulas of a month have a requirement at all. */
    static boolean exists(Requirement requirement, RateBook rates, YearMonth month) {
        return inForce(rates, month).contains(requirement)
                || (WestCosts.REQUIREMENTS.contains(requirement) && !isWapa218(rates, month));
    }

    /** Every portion needs every figure, except one that is given only once, without an item, for the whole. */
    private static Requirement.Cost atrr(Requirement atrr, Derivation derivation) {
        List<String> costs = derivation.standing(FORMULA).is(WAPA_218)
                ? List.of("om", "depreciation", "interest", "admin")
                : List.of("om", "depreciation", "interest");
        List<String> terms = Stream.concat(costs.stream(), Stream.of("revenue_credits", "sscd"))
                .toList();
        List<String> undivided = terms.stream()
                .filter(term -> derivation.items(atrr.figure(term)).equals(List.of("")))
                .toList();
        List<String> divided =
                terms.stream().filter(term -> !undivided.contains(term)).toList();
        Set<String> portions = items(atrr, derivation, divided);
        WrittenSum total = new WrittenSum();
        for (String portion : portions) {
            WrittenSum sum = new WrittenSum();
            divided.forEach(term -> sum.add(signed(derivation.rate(atrr.figure(term), portion), costs.contains(term))));
            if (!portion.isEmpty()) {
                derivation.result("ATRR cost of " + portion, sum.value(), "$", sum.toString());
            }
            if (!sum.isEmpty()) {
                total.add(sum.value());
            }
        }
        undivided.forEach(term -> total.add(signed(derivation.rate(atrr.figure(term), ""), costs.contains(term))));
        return new Requirement.Cost(Ratio.of(total.value()), total.toString(), portions);
    }

    private static BigDecimal signed(Rate figure, boolean isCost) {
        return isCost ? figure.value() : figure.value().negate();
    }

    /** The redline's signs are garbled. Revenue is taken off here, and the worksheet shows the letter's figure too. */
    private static Requirement.Cost sscd(Requirement sscd, Derivation derivation) {
        boolean current = derivation.standing(FORMULA).is(WAPA_218);
        List<String> costs = current
                ? List.of("om", "admin", "depreciation", "capital")
                : List.of("om", "admin", "depreciation", "capital", "taxes", "general_plant");
        List<String> revenues = current ? List.of("other_revenue", "revenue_credits") : List.of("other_revenue");
        WrittenSum sum = new WrittenSum();
        WrittenSum literal = new WrittenSum();
        for (String term : Stream.concat(costs.stream(), revenues.stream()).toList()) {
            Rate figure = derivation.rate(sscd.figure(term));
            sum.add(signed(figure, costs.contains(term)));
            literal.plus(figure);
        }
        return new Requirement.Cost(Ratio.of(sum.value()), sum.toString(), Set.of(), trueUp -> {
            literal.add(signed(trueUp, !current));
            derivation.note("The signs in the redline of this formula are garbled. Revenue is subtracted here, and "
                    + "the true-up added. Read to the letter, it would add revenue"
                    + (current ? " and subtract the true-up" : "") + ", which gives " + literal + " = "
                    + Decimals.dollars(literal.value()) + ". That figure is not billed.");
        });
    }

    /** The faster depreciation that market use of the Miles City DC tie causes. */
    private static Requirement.Cost meu(Requirement meu, Derivation derivation) {
        Set<String> groups = items(meu, derivation, List.of("gross_plant", "service_life", "life_lost_pct"));
        Ratio total = Ratio.of(ZERO);
        WrittenSum shown = new WrittenSum();
        for (String group : groups) {
            Rate plant = derivation.rate(meu.figure("gross_plant"), group);
            Rate life = derivation.divisor(derivation.rate(meu.figure("service_life"), group));
            Rate lost = derivation.rate(meu.figure("life_lost_pct"), group);
            BigDecimal left = ONE.subtract(lost.fraction());
            if (left.signum() <= 0) {
                derivation.fault(
                        "zero-divisor",
                        lost.name() + " is " + lost + " (" + lost.source()
                                + "), which leaves no service life to divide by. Load a figure under 100.");
                continue;
            }
            Ratio share = Ratio.of(ONE, life.value().multiply(left))
                    .minus(Ratio.of(ONE, life.value()))
                    .times(plant.value());
            derivation.result(
                    "Incremental MEU share" + (group.isEmpty() ? "" : " of " + group),
                    share.toCents(),
                    "$",
                    plant + " × (1 ÷ (" + life + " × (1 − " + lost + ")) − 1 ÷ " + life + ")");
            total = total.plus(share);
            shown.add(share.toCents());
        }
        return new Requirement.Cost(total, shown + (groups.size() > 1 ? ", added before rounding" : ""), groups);
    }

    /** The items that any of the figures has. If there are none, last year's, so that what has lapsed is named. */
    private static Set<String> items(Requirement requirement, Derivation derivation, List<String> figures) {
        Set<String> items = new TreeSet<>();
        Set<String> lastYear = new TreeSet<>();
        Derivation december = derivation.prior(derivation.month().minusYears(1).withMonth(12), false);
        for (String figure : figures) {
            items.addAll(derivation.items(requirement.figure(figure)));
            lastYear.addAll(december.items(requirement.figure(figure)));
        }
        if (items.isEmpty()) {
            return lastYear.isEmpty() ? Set.of("") : lastYear;
        }
        lastYear.removeAll(items);
        lastYear.remove("");
        if (!lastYear.isEmpty() && !derivation.isPrior()) {
            derivation.notice(
                    "item-dropped",
                    requirement.label() + " had figures for " + String.join(", ", lastYear)
                            + " last year, and has none this year.");
        }
        return items;
    }
}
