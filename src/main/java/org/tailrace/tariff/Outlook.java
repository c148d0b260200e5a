package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.tailrace.model.Account;
import org.tailrace.model.Contract;
import org.tailrace.model.LossDue;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Registers;

/**
 * What deadlines are judged by.
 *
 * @param losses the losses that have been fixed, by customer
 * @param toBill false for a month that is history, or that nobody means to bill
 */
public record Outlook(
        LocalDate today,
        RateBook rates,
        Registers registers,
        Map<String, List<LossDue>> losses,
        BiPredicate<Account, YearMonth> toBill) {
    public Outlook(LocalDate today, RateBook rates, Registers registers, Map<String, List<LossDue>> losses) {
        this(today, rates, registers, losses, (account, month) -> true);
    }

    private static final int DAYS_AHEAD = 30;
    private static final int TERM_DAYS_AHEAD = 90;

    public YearMonth month() {
        return YearMonth.from(today);
    }

    /** Whether a date is close, or past. */
    public boolean isNear(LocalDate date) {
        return !date.isAfter(today.plusDays(DAYS_AHEAD));
    }

    /** Every customer's contracts under a schedule that run in a month. */
    public List<Contract> contracts(Schedule schedule, YearMonth month) {
        return registers.contractHolders().stream()
                .flatMap(customer -> registers.contracts(customer, month).stream())
                .filter(contract -> schedule.covers(contract)
                        && toBill.test(new Account(schedule.biller(), contract.customer()), month))
                .toList();
    }

    /** The end of a schedule's term, if a contract outlives it. Last month counts, as it is still to be billed. */
    public Optional<Deadline> endOfTerm(Schedule schedule) {
        ScheduleTerm term = new ScheduleTerm(schedule.term(), rates);
        LocalDate horizon = today.plusDays(TERM_DAYS_AHEAD);
        return new MonthRange(month().minusMonths(1), YearMonth.from(horizon.plusDays(1)))
                .months().stream()
                        .filter(month -> contracts(schedule, month).stream()
                                .anyMatch(contract -> rates.find(schedule.term(), contract, month)
                                        .isEmpty()))
                        .findFirst()
                        .map(month -> term.lastBefore(month)
                                .map(last -> endOf(last, term.howToExtend(month)))
                                .orElseGet(() -> new Deadline(month.atDay(1), term.whyNot(month))));
    }

    private Deadline endOf(RateRow term, String cure) {
        LocalDate end = term.months().to().atEndOfMonth();
        return new Deadline(end, term.value() + (end.isBefore(today) ? " has ended. " : " ends. ") + cure);
    }

    /**
     * The annual figures that this rate year and the next still lack.
     *
     * @param figure any of them, for its rate year
     * @param monthsAhead how long before their year they are due
     * @param needed the formulas that the given contracts are billed by in a month
     */
    public List<Deadline> annualFigures(
            Schedule schedule,
            RateName figure,
            int monthsAhead,
            BiFunction<List<Contract>, YearMonth, List<Formula>> needed) {
        List<Deadline> deadlines = new ArrayList<>();
        for (YearMonth inYear : List.of(month(), month().plusYears(1))) {
            MonthRange year = rates.definition(figure).rateYear(inYear);
            LocalDate due = year.from().minusMonths(monthsAhead).atDay(1);
            Optional<YearMonth> first = year.months().stream()
                    .filter(month -> isNear(due) && !month.isBefore(month()))
                    .filter(month -> !contracts(schedule, month).isEmpty())
                    .findFirst();
            first.ifPresent(month -> {
                String lacking = needed.apply(contracts(schedule, month), month).stream()
                        .filter(formula ->
                                !formula.worksheet(rates, month).problems().isEmpty())
                        .map(Formula::title)
                        .collect(joining("; "));
                if (!lacking.isEmpty()) {
                    deadlines.add(new Deadline(
                            due,
                            "Load the figures of the rate year from " + year.from() + " for: " + lacking
                                    + ". `tailrace rates --month " + month + "` shows what is missing."));
                }
            });
        }
        return deadlines;
    }
}
