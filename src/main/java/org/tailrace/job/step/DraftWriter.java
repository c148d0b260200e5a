package org.tailrace.job.step;

import java.util.List;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemWriter;
import org.tailrace.ledger.Draft;
import org.tailrace.model.Account;
import org.tailrace.store.Drafts;
import org.tailrace.store.Json;
import org.tailrace.store.Store;

/** Stores what a step has computed for each account, until the issue step takes it. Drafts are the run's checkpoints. */
public record DraftWriter(Store store, RunMonth month) implements ItemWriter<Drafts.Part> {

    /** Processors call this, so that only the bytes of a chunk's drafts stay in memory. */
    static Drafts.Part part(Account account, String step, Draft draft) {
        return new Drafts.Part(account, step, draft.held(), Json.bytes(draft));
    }

    @Override
    public void write(Chunk<? extends Drafts.Part> parts) {
        store.drafts().add(month.run(), month.month(), List.copyOf(parts.getItems()));
    }
}
