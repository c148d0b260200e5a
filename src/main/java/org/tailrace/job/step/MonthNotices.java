package org.tailrace.job.step;

import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tailrace.inquiry.Reconciler;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Finding;
import org.tailrace.model.MonthRange;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.pools.TieOut;
import org.tailrace.store.SetAside;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Tariffs;

/** The notices that come from no account's bill, and the month's reconciliation. */
record MonthNotices(Store store, PinnedInputs inputs, RunMonth month, StepSettings settings) {

    void add() {
        if (month.month().equals(settings.firstMonth())) {
            store.loads().noticesFor(month.run(), inputs.load()).forEach(notice -> add(null, notice));
        }
        settings.printer().templateNotice(firstIssuing()).ifPresent(notice -> add(null, notice));
        // What an earlier run said of its dates matters only if it issued something.
        if (store.invoices().ofMonth(month.month()).size()
                == store.invoices().ofRun(month.run()).stream()
                        .filter(invoice -> invoice.billMonth().equals(month.month()))
                        .count()) {
            store.findings().removeNotices(month.month(), Finding.UNUSUAL_DATE);
        }
        settings.doubtfulDates().forEach(doubt -> add(null, new Finding("", Finding.UNUSUAL_DATE, doubt)));
        store.findings().removeNotices(month.month(), TieOut.NOTICE);
        TieOut.of(store, inputs.snapshot(), month.month()).stream()
                .filter(TieOut::differs)
                .forEach(shared -> add(null, shared.notice()));
        if (!month.rebilling() && !(month.approving() && Reconciler.update(store, inputs.snapshot(), month.month()))) {
            Reconciler.account(store, inputs.snapshot(), month.run(), month.month(), settings.oldestTrueUp());
        }
        if (!month.rebilling() && !month.onlyVoided()) {
            passedOver().forEach((account, months) -> add(account, notBilled(months)));
        }
    }

    private void add(@Nullable Account account, Finding notice) {
        store.findings().addNotice(month.run(), month.month(), account, notice);
    }

    /** The providers whose first invoice of this run is of this month, so that a run of many months names each once. */
    private List<Biller> firstIssuing() {
        Map<Biller, YearMonth> first = new LinkedHashMap<>();
        store.invoices()
                .ofRun(month.run())
                .forEach(invoice -> first.putIfAbsent(invoice.biller(), invoice.billMonth()));
        first.values().removeIf(other -> !other.equals(month.month()));
        return List.copyOf(first.keySet());
    }

    private static Finding notBilled(Set<YearMonth> months) {
        String named = months.stream().map(YearMonth::toString).collect(joining(", "));
        return new Finding(
                "",
                "month-not-billed",
                "This customer has not been billed for " + named + ", as others have. Run that again.");
    }

    /** A true-up corrects only what was billed, so a month that was held, or run before its charges came, needs a run. */
    private Map<Account, Set<YearMonth>> passedOver() {
        Snapshot snapshot = inputs.snapshot();
        var window = new MonthRange(settings.oldestTrueUp(), month.month().minusMonths(1));
        Map<Account, Set<YearMonth>> unbilled = new TreeMap<>();
        Policy policy = new Policies(store).current();
        store.settlements().accountsByMonth(window).forEach((earlier, settled) -> {
            if (policy.isHistory(earlier)) {
                return;
            }
            settled.addAll(new SetAside(store).of(earlier).keySet());
            for (String customer : snapshot.registers().contractHolders()) {
                for (Schedule schedule : Tariffs.of(customer, snapshot.registers())) {
                    Account account = new Account(schedule.biller(), customer);
                    if (!settled.contains(account)
                            && Billing.applies(schedule, customer, earlier, snapshot.registers(), snapshot.rates())) {
                        unbilled.computeIfAbsent(account, unused -> new TreeSet<>())
                                .add(earlier);
                    }
                }
            }
        });
        return unbilled;
    }
}
