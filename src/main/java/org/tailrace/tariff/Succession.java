package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tailrace.model.Charge;
import org.tailrace.model.Contract;
import org.tailrace.model.Finding;

/** What follows where a schedule has been replaced: when it is still billed, and when its successor keeps its prices. */
final class Succession {
    private static final Pattern SECTION = Pattern.compile("§\\s*(\\w+(?:[.-]\\w+)*)");

    private Succession() {}

    static void notice(Billing billing) {
        ScheduleTerm term = new ScheduleTerm(billing.schedule().term(), billing.rates());
        YearMonth month = billing.month().yearMonth();
        for (Contract contract : billing.contracts()) {
            String name = term.inForce(contract.id(), month).map(RateRow::value).orElse("");
            Optional<RateRow> successor = term.replacing(name, month);
            successor.ifPresent(next -> billing.notice(
                    contract,
                    "schedule-replaced",
                    month + " is billed under " + name + ", which has been replaced. " + ScheduleTerm.describe(next)
                            + " Check the bill against that text, and name it in a rates row for " + term.name()
                            + "."));
            Optional<LocalDate> began = term.successorSince(contract.id(), month);
            began.ifPresent(day ->
                    carriedOver(billing, contract, successor.map(RateRow::value).orElse(name), day));
            if (successor.isPresent() || began.isPresent()) {
                return;
            }
        }
    }

    /** The prices and percentages that this bill read, and that no row has stated since the successor began. */
    private static void carriedOver(Billing billing, Contract contract, String name, LocalDate began) {
        YearMonth month = billing.month().yearMonth();
        String prices = List.copyOf(billing.reads().rates()).stream()
                .filter(row -> row.definition().unit().matches("\\$.*|%")
                        && Restatement.isFigureOf(billing.schedule(), row.definition()))
                .filter(row ->
                        row.days().from().isBefore(row.definition().takesDays() ? began : began.withDayOfMonth(1))
                                && !row.days().to().isBefore(began))
                .filter(row -> billing.rates()
                        .row(row.definition().name(), row.item(), false, month)
                        .equals(Optional.of(row)))
                .map(row -> row.rate().name() + " " + row.rate())
                .sorted()
                .collect(joining(", "));
        if (!prices.isEmpty()) {
            billing.notice(
                    contract,
                    Finding.PRICES_CARRIED_OVER,
                    name + " has no row for these prices of the schedule before it: " + prices
                            + ". Restate or confirm each from " + began + ". `tailrace rates --month " + month
                            + " --successor " + billing.schedule().term() + "` prints the file to fill in.");
        }
    }

    /** A successor's sections are not the old schedule's. A line cites the one that its price's row names, or none. */
    static void cite(Billing billing, Line line, String schedule) {
        ScheduleTerm term = new ScheduleTerm(billing.schedule().term(), billing.rates());
        if (schedule.isEmpty() || term.isKnown(schedule) || billing.schedule().isAdded(line.type())) {
            return;
        }
        String old = line.type().section();
        line.citing(line.priceSource()
                .filter(source -> source.startsWith(schedule))
                .flatMap(source -> SECTION.matcher(source).results().findFirst())
                .map(section -> section.group(1))
                .orElse(""));
        term.lastKnown(billing.month().yearMonth())
                .ifPresent(last -> line.because(
                        (line.reason() + " Computed by the rule of " + Charge.citation(last.value(), old) + ".")
                                .strip()));
    }
}
