package org.tailrace.job.step;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tailrace.ledger.Consent;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.model.Account;
import org.tailrace.store.Store;

/** The accounts with billed months that changed inputs can reach, and that have not been reviewed yet. */
public final class TrueUpReader extends RemainingItemReader<TrueUps.Due> {
    private final Store store;
    private final PinnedInputs inputs;
    private final RunMonth month;
    private final YearMonth oldest;

    public TrueUpReader(Store store, PinnedInputs inputs, RunMonth month, YearMonth oldest) {
        this.oldest = oldest;
        this.store = store;
        this.inputs = inputs;
        this.month = month;
    }

    @Override
    List<TrueUps.Due> remaining() {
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

    @Override
    String key(TrueUps.Due due) {
        return due.account().customer();
    }
}
