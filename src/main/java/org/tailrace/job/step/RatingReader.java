package org.tailrace.job.step;

import java.util.List;
import java.util.Set;
import org.tailrace.model.Account;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.catalog.Catalog;

/** The accounts that a step's schedules apply to, and that it has neither billed nor drafted yet. */
public final class RatingReader extends RemainingItemReader<Account> {
    private final Store store;
    private final PinnedInputs inputs;
    private final RunMonth month;
    private final String step;

    public RatingReader(Store store, PinnedInputs inputs, RunMonth month, String step) {
        this.store = store;
        this.inputs = inputs;
        this.month = month;
        this.step = step;
    }

    @Override
    List<Account> remaining() {
        Snapshot snapshot = inputs.snapshot();
        List<Account> accounts = Catalog.of(snapshot.registers()).ofStep(step).stream()
                .flatMap(schedule -> snapshot.registers().contractHolders().stream()
                        .filter(customer -> Billing.applies(
                                schedule, customer, month.month(), snapshot.registers(), snapshot.rates()))
                        .map(customer -> new Account(schedule.biller(), customer)))
                .distinct()
                .toList();
        if (accounts.isEmpty()) {
            return accounts;
        }
        Set<Account> done = store.drafts().accountsOfStep(month.run(), month.month(), step);
        return accounts.stream()
                .filter(month.unbilled(store, snapshot.load()))
                .filter(account -> !done.contains(account))
                .toList();
    }

    @Override
    String key(Account account) {
        return account.customer();
    }
}
