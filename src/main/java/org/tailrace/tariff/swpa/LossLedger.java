package org.tailrace.tariff.swpa;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tailrace.model.LossDue;
import org.tailrace.model.MonthRange;
import org.tailrace.tariff.Billing;

/** A customer's losses over time: which months' have been counted, and how much of them has been made due. */
record LossLedger(Billing billing) {
    Optional<LossDue> fixedFor(YearMonth energyMonth) {
        return fixed().stream()
                .filter(due -> due.energyMonth().equals(energyMonth))
                .findFirst();
    }

    /** When the lag is shortened, two months' losses fall due together. */
    List<LossDue> dueIn(YearMonth month) {
        return fixed().stream().filter(due -> due.dueMonth().equals(month)).toList();
    }

    /** The energy months that the lag leads to a month, and whose losses have not been fixed for it or any other. */
    List<YearMonth> unfixedFor(YearMonth month) {
        return new MonthRange(month.minusMonths(Losses.longestLag(billing.rates())), month.minusMonths(1))
                .months().stream()
                        .filter(earlier ->
                                Losses.dueMonth(billing.rates(), earlier).equals(month)
                                        && fixedFor(earlier).isEmpty())
                        .toList();
    }

    /** Whether a month was run here and gave no schedule, or its month of return was invoiced without its losses. */
    boolean wasMissed(YearMonth energyMonth) {
        return fixedFor(energyMonth).isEmpty()
                && (billing.past().monthsRun().contains(energyMonth)
                        || billing.past().monthsInvoiced().contains(Losses.dueMonth(billing.rates(), energyMonth)));
    }

    /** A missed schedule cannot be made once its month of return has been run, or another has taken its losses. */
    boolean isTooLateFor(YearMonth energyMonth) {
        return wasMissed(energyMonth)
                && (billing.past().monthsRun().contains(Losses.dueMonth(billing.rates(), energyMonth))
                        || counted().containsKey(energyMonth));
    }

    /** The months whose losses are not what was last counted. One that cannot be computed stays as counted. */
    SortedMap<YearMonth, Long> changedMonths() {
        Map<YearMonth, Long> counted = counted();
        SortedMap<YearMonth, Long> now = new TreeMap<>();
        for (YearMonth month : counted.keySet()) {
            if (!wasMissed(month)) {
                Billing.Attempt<Long> losses = billing.attempt(month, LossEnergy::mwhOf);
                now.put(month, losses.failed() ? requireNonNull(counted.get(month)) : losses.value());
            }
        }
        Stream.concat(
                        billing.past().monthsRun().stream(),
                        billing.past().monthsInvoiced().stream().flatMap(month -> unfixedFor(month).stream()))
                .filter(this::wasMissed)
                .map(month -> Losses.dueMonth(billing.rates(), month))
                .filter(month -> !month.isAfter(billing.month().yearMonth()))
                .distinct()
                .map(month -> billing.attempt(month, LossReturns::of))
                .filter(returns -> !returns.failed())
                .forEach(returns -> now.putAll(returns.value().carried()));
        now.entrySet().removeIf(month -> month.getValue().equals(counted.getOrDefault(month.getKey(), 0L)));
        return now;
    }

    /** All losses, with the new counts, less all that has been made due. */
    long outstanding(Map<YearMonth, Long> newCounts) {
        Map<YearMonth, Long> counts = counted();
        counts.putAll(newCounts);
        return counts.values().stream().mapToLong(Long::longValue).sum()
                - fixed().stream().mapToLong(LossDue::mwh).sum();
    }

    /** Whether a contract that returns its losses runs in any month that has not had its turn at a schedule. */
    boolean isScheduleToCome() {
        YearMonth next = Stream.concat(
                        fixed().stream().map(LossDue::energyMonth),
                        billing.past().monthsRun().stream()
                                .filter(billing.month().yearMonth()::isAfter))
                .max(YearMonth::compareTo)
                .map(last -> last.plusMonths(1))
                .orElse(billing.month().yearMonth());
        return billing.registers().contractIds(billing.customer()).stream()
                .flatMap(id -> billing.registers().rowsOf(id).stream())
                .map(row -> Collections.max(List.of(row.months().from(), next)))
                .flatMap(month ->
                        Southwestern.byPrecedence(billing.registers().contracts(billing.customer(), month)).stream())
                .anyMatch(contract -> !Losses.areMetered(contract));
    }

    private Map<YearMonth, Long> counted() {
        Map<YearMonth, Long> counted = new TreeMap<>();
        fixed().forEach(due -> counted.putAll(due.counted()));
        return counted;
    }

    private List<LossDue> fixed() {
        return billing.past().losses();
    }
}
