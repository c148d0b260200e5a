package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Contract;

/** Notices on a schedule that has been replaced: when it is still billed, and when its successor keeps its prices. */
final class Succession {
    private Succession() {}

    static void notice(Billing billing) {
        RateName term = billing.schedule().term();
        RateBook rates = billing.rates();
        YearMonth month = billing.month().yearMonth();
        Optional<Contract> first = billing.contracts().stream().findFirst();
        Optional<RateRow> inForce = first.flatMap(
                contract -> rates.row(term, contract.id(), false, month).or(() -> rates.row(term, "", false, month)));
        if (inForce.isEmpty()) {
            return;
        }
        String name = inForce.get().value();
        List<RateRow> named = rates.rows(term, false).values().stream()
                .flatMap(List::stream)
                .filter(row -> row.value().equals(name))
                .toList();
        if (named.stream().anyMatch(rates::isBuiltIn)) {
            new ScheduleTerm(term, rates)
                    .successor(month)
                    .ifPresent(successor -> billing.notice(
                            first.get(),
                            "schedule-replaced",
                            month + " is billed under " + name + ", which has been replaced. "
                                    + ScheduleTerm.describe(successor)
                                    + " Check the bill against that text, and name it in a rates row for " + term
                                    + "."));
        } else {
            carriedOver(
                    billing,
                    first.get(),
                    name,
                    Collections.min(named.stream().map(row -> row.days().from()).toList()));
        }
    }

    /** The prices that this bill read, and that no row has stated since the successor began. */
    private static void carriedOver(Billing billing, Contract contract, String name, LocalDate began) {
        String prices = List.copyOf(billing.reads().rates()).stream()
                .filter(row -> row.definition().unit().startsWith("$/")
                        && !row.definition().is(RateDefinition.Trait.ANNUAL))
                .filter(row ->
                        row.days().from().isBefore(began) && !row.days().to().isBefore(began))
                .filter(row -> billing.rates()
                        .row(
                                row.definition().name(),
                                row.item(),
                                false,
                                billing.month().yearMonth())
                        .equals(Optional.of(row)))
                .map(row -> row.rate().name() + " " + row.rate())
                .sorted()
                .collect(joining(", "));
        if (!prices.isEmpty()) {
            billing.notice(
                    contract,
                    "prices-carried-over",
                    name + " is billed at these prices of the schedule before it: " + prices
                            + ". Load a row for each from " + began + ", with the new price or the same one.");
        }
    }
}
