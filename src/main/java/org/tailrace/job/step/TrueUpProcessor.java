package org.tailrace.job.step;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.Chunk;
import org.tailrace.ledger.Draft;
import org.tailrace.ledger.Review;
import org.tailrace.ledger.trueup.Owed;
import org.tailrace.ledger.trueup.Recomputation;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.model.Rated;
import org.tailrace.store.Drafts;
import org.tailrace.store.Settlements;
import org.tailrace.store.Store;

/** Drafts what is owed for each of an account's months in doubt. */
public final class TrueUpProcessor implements PrefetchingProcessor<TrueUps.Due, Drafts.Part> {
    public static final String STEP = "true-up";

    private final Store store;
    private final PinnedInputs inputs;
    private final RunMonth month;
    private final YearMonth oldest;
    private @Nullable Recomputation again;

    public TrueUpProcessor(Store store, PinnedInputs inputs, RunMonth month, YearMonth oldest) {
        this.store = store;
        this.inputs = inputs;
        this.month = month;
        this.oldest = oldest;
    }

    @Override
    public void beforeChunk(Chunk<TrueUps.Due> accounts) {
        again = new Recomputation(
                store,
                inputs.snapshots(),
                inputs.load(),
                accounts.getItems().stream()
                        .flatMap(due -> due.months().stream())
                        .toList());
    }

    @Override
    public Drafts.Part process(TrueUps.Due due) {
        List<Review> reviews = due.months().stream()
                .map(settlement -> Review.of(owed(settlement, due)))
                .toList();
        return DraftWriter.part(due.account(), STEP, new Draft(due.invoiced() ? Rated.NOTHING : null, reviews));
    }

    private Owed owed(Settlements.Settlement settlement, TrueUps.Due due) {
        Owed all = TrueUps.owed(settlement, requireNonNull(again), month.inFull() && !due.invoiced());
        Owed owed = all.month().isBefore(oldest) ? TrueUps.beyondWindow(all) : all;
        return owed.settles() || settlement.needsReview() || !due.invoiced() ? owed : owed.withoutNotices();
    }

    @Override
    public void afterChunk(Chunk<Drafts.Part> drafts) {
        requireNonNull(again).saveSummaries();
    }
}
