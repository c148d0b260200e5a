package org.tailrace.job.step;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.Chunk;
import org.tailrace.export.RatedHours;
import org.tailrace.ledger.Draft;
import org.tailrace.model.Account;
import org.tailrace.model.Rated;
import org.tailrace.store.Drafts;
import org.tailrace.store.Folio;
import org.tailrace.store.RatingGuard;
import org.tailrace.store.Snapshot;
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
    private final RatedHours hours;
    private final Instant asked;
    private int load;
    private @Nullable Folio folio;

    public RatingProcessor(Store store, PinnedInputs inputs, YearMonth month, String step, RatedHours hours) {
        this.store = store;
        this.inputs = inputs;
        this.month = month;
        this.step = step;
        this.hours = hours;
        // A restart bills the inputs that the run began with, so it is that time which says what had happened.
        this.asked = store.runs().get(inputs.run()).startedAt();
    }

    @Override
    public void beforeChunk(Chunk<Account> accounts) {
        Snapshot snapshot = inputs.snapshot();
        load = snapshot.load();
        folio = new Folio(store, snapshot, accounts.getItems());
    }

    @Override
    public Drafts.Part process(Account account) {
        Folio chunk = requireNonNull(folio);
        Inputs own = chunk.inputs();
        List<Billing> billings = new ArrayList<>();
        Rated rated = RatingGuard.rate(account, month, () -> {
            Catalog.of(own.registers()).ofStep(step).stream()
                    .filter(schedule -> schedule.biller().equals(account.biller()))
                    .forEach(schedule -> billings.add(
                            Billing.compute(schedule, account.customer(), month, own, chunk.past(account), asked)));
            return billings.stream().map(Billing::rated).reduce(Rated::and).orElseThrow();
        });
        Drafts.Part draft = DraftWriter.part(account, step, Draft.of(rated));
        hours.keep(
                account,
                month,
                load,
                rated.charges(),
                charge -> billings.stream()
                        .flatMap(billing -> billing.hoursOf(charge).stream())
                        .findFirst());
        return draft;
    }

    @Override
    public void afterChunk(Chunk<Drafts.Part> drafts) {
        requireNonNull(folio).saveSummaries();
    }
}
