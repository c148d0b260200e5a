package org.tailrace.job;

import java.util.List;
import java.util.Set;
import org.tailrace.ledger.Draft;
import org.tailrace.model.Account;
import org.tailrace.store.Drafts;
import org.tailrace.store.Folio;
import org.tailrace.store.Snapshot;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Schedule;

/** Computes one schedule's charges, holds and notices for each account that is not billed yet. */
record RateStage(Schedule schedule) implements Stage<Account, Drafts.Part> {

    @Override
    public String name() {
        return schedule.id();
    }

    @Override
    public List<Account> remaining(RunMonth month) {
        Snapshot inputs = month.inputs();
        List<Account> accounts = inputs.registers().contractHolders().stream()
                .filter(customer ->
                        Billing.applies(schedule, customer, month.month(), inputs.registers(), inputs.rates()))
                .map(customer -> new Account(schedule.provider(), customer))
                .toList();
        if (accounts.isEmpty()) {
            return accounts;
        }
        Set<Account> done = month.store().drafts().accountsOfStep(month.run(), month.month(), name());
        return accounts.stream()
                .filter(month.unbilled())
                .filter(account -> !done.contains(account))
                .toList();
    }

    @Override
    public String key(Account account) {
        return account.customer();
    }

    @Override
    public Work<Account, Drafts.Part> begin(RunMonth month, List<Account> chunk) {
        Folio folio = new Folio(month.store(), month.inputs(), chunk);
        return new Work<>(
                account -> month.part(
                        account,
                        this,
                        Draft.of(Billing.compute(
                                        schedule,
                                        account.customer(),
                                        month.month(),
                                        folio.inputs(),
                                        folio.past(account))
                                .rated())),
                parts -> {
                    month.store().drafts().add(month.run(), month.month(), parts);
                    folio.saveSummaries();
                });
    }
}
