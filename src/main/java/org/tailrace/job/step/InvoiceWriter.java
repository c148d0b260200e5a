package org.tailrace.job.step;

import java.util.List;
import java.util.Map;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemWriter;
import org.tailrace.approval.IssueGate;
import org.tailrace.ledger.Draft;
import org.tailrace.ledger.Issuer;
import org.tailrace.model.Account;
import org.tailrace.store.Store;

/** Issues the drafts of a chunk of accounts. */
public record InvoiceWriter(Store store, PinnedInputs inputs, Issuer.Terms terms, DraftsToIssue drafts)
        implements ItemWriter<Account> {
    @Override
    public void write(Chunk<? extends Account> accounts) {
        Map<Account, Draft> taken = drafts.take(List.copyOf(accounts.getItems()));
        new Issuer(store, inputs.snapshot(), terms, IssueGate.of(store, terms)).issue(List.copyOf(taken.entrySet()));
    }
}
