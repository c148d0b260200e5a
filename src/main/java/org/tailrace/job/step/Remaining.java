package org.tailrace.job.step;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tailrace.ledger.Consent;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.model.Account;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.catalog.Catalog;

/** What each chunked step of a month has left to do, which is all that its reader reads. */
public record Remaining(Store store, PinnedInputs inputs, RunMonth month) {

    /** The accounts that a step's schedules apply to, and that it has neither billed nor drafted yet. */
    public List<Account> toRate(String step) {
        Snapshot snapshot = inputs.snapshot();
        List<Account> accounts = Catalog.of(snapshot.registers()).ofStep(step).stream()
                .flatMap(schedule -> snapshot.registers().contractHolders().stream()
                        .filter(customer -> month.mayBill(new Account(schedule.biller(), customer)))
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

    /** The accounts with billed months that changed inputs can reach, and that have not been reviewed yet. */
    public List<TrueUps.Due> toTrueUp(YearMonth oldest) {
        int load = inputs.load();
        TrueUps trueUps = new TrueUps(store, load);
        Set<Account> done = store.drafts().accountsOfStep(month.run(), month.month(), TrueUpProcessor.STEP);
        List<TrueUps.Due> due = new ArrayList<>(
                month.rebilling()
                        ? trueUps.dueOnRebill(month.month(), month.customer(), month.inFull())
                        : trueUps.dueWithInvoices(
                                month.run(),
                                month.month(),
                                oldest,
                                month.unbilled(store, load),
                                month.onlyVoided() || month.approving()));
        Consent consent = month.consent();
        if (consent != null && consent.approves()) {
            due.addAll(trueUps.dueOnApproval(month.month(), consent.adjusted()));
        }
        return due.stream().filter(each -> !done.contains(each.account())).toList();
    }

    /** The accounts that have drafts, in order, so that a restarted run gives the same invoice numbers. */
    public List<Account> toIssue() {
        return List.copyOf(store.drafts().accounts(month.run(), month.month()));
    }

    /** The numbers of the month's invoices that have no PDF yet. */
    public List<String> toRender() {
        return store.pdfs().unrendered(month.month());
    }
}
