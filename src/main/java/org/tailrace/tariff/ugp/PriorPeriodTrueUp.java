package org.tailrace.tariff.ugp;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.formula.WrittenSum;

/** The prior-period true-up: what the year before last really cost, less what was collected for it. No interest. */
final class PriorPeriodTrueUp {

    static final String GIVEN = "true_up";
    static final String COLLECTED = "collected";

    private static final RateName LAG = new RateName("ugp.spp.true_up_lag_years");

    private PriorPeriodTrueUp() {}

    /** The figures given for the year; else what the earlier year's actual figures give; else 0. */
    static Rate of(Requirement requirement, Derivation derivation) {
        String name = requirement.label() + " true-up";
        RateName given = requirement.figure(GIVEN);
        WrittenSum stated = new WrittenSum();
        derivation.items(given).forEach(item -> stated.plus(derivation.rate(given, item)));
        if (!stated.isEmpty()) {
            derivation
                    .rates()
                    .rows(given, false)
                    .keySet()
                    .forEach(item -> derivation.noticeIfLapsed(given, item, "it counts as 0"));
            return derivation.result(name, stated.value(), "$", "as given: " + stated);
        }
        int lag = derivation.rates().rowOrFirst(LAG, derivation.month()).rate().count();
        int year = derivation.month().getYear() - Math.max(1, lag);
        Map<MonthRange, List<RateRow>> periods = periods(requirement, derivation, year);
        if (periods.isEmpty()) {
            if (!derivation.isPrior()) {
                derivation.notice(
                        "no-true-up",
                        "The " + name + " of " + derivation.month().getYear() + " is taken as 0: there is no " + given
                                + ", and no " + requirement.figure(COLLECTED) + " for " + year + ".");
            }
            return derivation.result(name, ZERO, "$", "none given, and no collections on record for " + year);
        }
        Ratio total = Ratio.of(ZERO);
        StringJoiner formula = new StringJoiner(" + ");
        for (Map.Entry<MonthRange, List<RateRow>> period : periods.entrySet()) {
            total = total.plus(shortOfCost(requirement, derivation, period.getKey(), period.getValue(), formula));
        }
        return derivation.result(name, total.toCents(), "$", formula.toString());
    }

    /** A year has two periods if its formula changed. They must not overlap, or months would be counted twice. */
    private static Map<MonthRange, List<RateRow>> periods(Requirement requirement, Derivation derivation, int year) {
        Map<MonthRange, List<RateRow>> periods =
                new TreeMap<>(comparing(MonthRange::from).thenComparing(MonthRange::to));
        derivation.rates().rows(requirement.figure(COLLECTED), true).values().stream()
                .flatMap(List::stream)
                .filter(row -> row.months().from().getYear() == year)
                .forEach(row -> periods.computeIfAbsent(row.months(), unused -> new ArrayList<>())
                        .add(row));
        List<MonthRange> inOrder = List.copyOf(periods.keySet());
        for (int next = 1; next < inOrder.size(); next++) {
            if (inOrder.get(next - 1).contains(inOrder.get(next).from())) {
                derivation.fault(
                        "periods-overlap",
                        requirement.figure(COLLECTED) + " is given for " + inOrder.get(next - 1) + " and for "
                                + inOrder.get(next)
                                + ". Give all items the same from and to, in periods that do not overlap.");
            }
        }
        return periods;
    }

    private static Ratio shortOfCost(
            Requirement requirement,
            Derivation derivation,
            MonthRange period,
            List<RateRow> collections,
            StringJoiner formula) {
        Ratio cost = Ratio.of(ZERO);
        StringJoiner costs = new StringJoiner(" + ");
        for (MonthRange span : spans(requirement, derivation, period)) {
            Derivation actual = derivation.prior(span.from(), true);
            Requirement.Cost yearly = requirement.costIn(actual);
            Rate carried = of(requirement, derivation.prior(span.from(), false));
            requireSameItems(requirement, actual, yearly, collections);
            int months = span.months().size();
            costs.add("(" + Decimals.dollars(yearly.dollars().toCents()) + " actual cost + " + carried + " carried) × "
                    + months + " ÷ 12");
            cost = cost.plus(yearly.dollars()
                    .plus(Ratio.of(carried.value()))
                    .times(BigDecimal.valueOf(months))
                    .over(Formula.MONTHS_OF_A_YEAR));
        }
        WrittenSum collected = new WrittenSum();
        collections.forEach(
                row -> collected.plus(derivation.prior(period.from(), true).read(row)));
        formula.add(costs.setEmptyValue("no cost") + " − " + Decimals.dollars(collected.value()) + " collected");
        return cost.minus(Ratio.of(collected.value()));
    }

    /** Each month is costed under its own formula, and costs nothing if that lacks the requirement. Like months go together. */
    private static List<MonthRange> spans(Requirement requirement, Derivation derivation, MonthRange period) {
        List<MonthRange> spans = new ArrayList<>();
        String last = "";
        for (YearMonth month : period.months()) {
            String cost = TransmissionCosts.exists(requirement, derivation.rates(), month)
                    ? requirement.costIn(derivation.prior(month, true).aside()).formula()
                    : "";
            if (!cost.isEmpty()) {
                spans.add(new MonthRange(
                        cost.equals(last) ? spans.remove(spans.size() - 1).from() : month, month));
            }
            last = cost;
        }
        return spans;
    }

    /** If both are given by portion, a portion that only one of them has would be trued up against nothing. */
    private static void requireSameItems(
            Requirement requirement, Derivation actual, Requirement.Cost cost, List<RateRow> collections) {
        Set<String> items = collections.stream().map(RateRow::item).collect(toSet());
        if (items.contains("") || cost.items().isEmpty() || cost.items().contains("")) {
            return;
        }
        cost.items().forEach(item -> actual.rate(requirement.figure(COLLECTED), item));
        collections.stream()
                .filter(row -> !cost.items().contains(row.item()))
                .forEach(row -> actual.fault(
                        "missing-rate",
                        row.rate().name() + " has no actual costs for " + actual.month()
                                + " to be set against. Load them with the basis actual."));
    }
}
