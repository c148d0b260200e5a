package org.tailrace.job.step;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.Chunk;
import org.tailrace.ledger.Draft;
import org.tailrace.model.Account;
import org.tailrace.model.Rated;
import org.tailrace.store.Drafts;
import org.tailrace.store.Folio;
import org.tailrace.store.RatingGuard;
import org.tailrace.store.Store;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.catalog.Catalog;

/** Computes one step's charges, holds and notices for an account. A hold is a result, not an exception. */
public final class RatingProcessor implements PrefetchingProcessor<Account, Drafts.Part> {
    private final Store store;
    private final PinnedInputs inputs;
    private final YearMonth month;
    private final String step;
    private final Instant asked;
    private @Nullable Folio folio;

    public RatingProcessor(Store store, PinnedInputs inputs, YearMonth month, String step) {
        this.store = store;
        this.inputs = inputs;
        this.month = month;
        this.step = step;
        // A restart bills the inputs that the run began with, so it is that time which says what had happened.
        this.asked = store.runs().get(inputs.run()).startedAt();
    }

    @Override
    public void beforeChunk(Chunk<Account> accounts) {
        folio = new Folio(store, inputs.snapshot(), accounts.getItems());
    }

    @Override
    public Drafts.Part process(Account account) {
        Folio chunk = requireNonNull(folio);
        Inputs own = chunk.inputs();
        Rated rated = RatingGuard.rate(
                account,
                month,
                () -> Catalog.of(own.registers()).ofStep(step).stream()
                        .filter(schedule -> schedule.biller().equals(account.biller()))
                        .map(schedule -> Billing.compute(
                                        schedule, account.customer(), month, own, chunk.past(account), asked)
                                .rated())
                        .reduce(Rated::and)
                        .orElseThrow());
        return DraftWriter.part(account, step, Draft.of(rated));
    }

    @Override
    public void afterChunk(Chunk<Drafts.Part> drafts) {
        requireNonNull(folio).saveSummaries();
    }
}
