package org.tailrace.job.step;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemWriter;
import org.tailrace.approval.IssueGate;
import org.tailrace.ledger.Draft;
import org.tailrace.ledger.Issuer;
import org.tailrace.model.Account;
import org.tailrace.store.Drafts;
import org.tailrace.store.Json;
import org.tailrace.store.Store;

/**
 * Takes the drafts of a chunk of accounts out of the store, joins those of each account, and issues them.
 *
 * @param steps those that make drafts, in the order of their lines on a bill
 */
public record InvoiceWriter(Store store, PinnedInputs inputs, Issuer.Terms terms, List<String> steps)
        implements ItemWriter<Account> {

    @Override
    public void write(Chunk<? extends Account> accounts) {
        Map<Account, Draft> drafts =
                store.drafts().take(terms.run(), terms.month(), List.copyOf(accounts.getItems())).parallelStream()
                        .sorted(comparing(part -> steps.indexOf(part.step())))
                        .collect(toMap(
                                Drafts.Part::account, part -> Json.read(part.content(), Draft.class), Draft::and));
        new Issuer(store, inputs.snapshot(), terms, IssueGate.of(store, terms)).issue(List.copyOf(drafts.entrySet()));
    }
}
