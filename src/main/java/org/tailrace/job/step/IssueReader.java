package org.tailrace.job.step;

import java.util.List;
import org.tailrace.model.Account;
import org.tailrace.store.Store;

/** The accounts that have drafts, in order, so that a restarted run gives the same invoice numbers. */
public final class IssueReader extends RemainingItemReader<Account> {
    private final Store store;
    private final RunMonth month;

    public IssueReader(Store store, RunMonth month) {
        this.store = store;
        this.month = month;
    }

    @Override
    List<Account> remaining() {
        return List.copyOf(store.drafts().accounts(month.run(), month.month()));
    }

    @Override
    String key(Account account) {
        return account.customer();
    }
}
