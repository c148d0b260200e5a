package org.tailrace.job.step;

import java.util.List;
import java.util.Set;
import org.tailrace.model.Account;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Schedule;

/** The accounts that a schedule applies to, and that it has neither billed nor drafted yet. */
public final class RatingReader extends RemainingItemReader<Account> {
    private final Store store;
    private final PinnedInputs inputs;
    private final RunMonth month;
    private final Schedule schedule;

    public RatingReader(Store store, PinnedInputs inputs, RunMonth month, Schedule schedule) {
        this.store = store;
        this.inputs = inputs;
        this.month = month;
        this.schedule = schedule;
    }

    @Override
    List<Account> remaining() {
        Snapshot snapshot = inputs.snapshot();
        List<Account> accounts = snapshot.registers().contractHolders().stream()
                .filter(customer ->
                        Billing.applies(schedule, customer, month.month(), snapshot.registers(), snapshot.rates()))
                .map(customer -> new Account(schedule.provider(), customer))
                .toList();
        if (accounts.isEmpty()) {
            return accounts;
        }
        Set<Account> done = store.drafts().accountsOfStep(month.run(), month.month(), schedule.id());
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
