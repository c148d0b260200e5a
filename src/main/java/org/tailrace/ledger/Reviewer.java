package org.tailrace.ledger;

import java.util.List;
import org.tailrace.ledger.trueup.Recomputation;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.store.Settlements.Settlement;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Sets billed months against what the rules give now, as {@link TrueUps} tells. It serves one chunk of accounts, on one thread. */
public final class Reviewer {
    private final Recomputation again;

    /** {@code settlements} are those that it will be asked to review. */
    public Reviewer(Store store, Snapshots snapshots, int load, List<Settlement> settlements) {
        this.again = new Recomputation(store, snapshots, load, settlements);
    }

    /** Unless {@code inFull}, only charges that the inputs have moved are trued up. */
    public Review review(Settlement settlement, boolean inFull) {
        return Review.of(TrueUps.owed(settlement, again, inFull));
    }

    /** Stores the summaries of the current inputs that the reviews have made. */
    public void saveSummaries() {
        again.saveSummaries();
    }
}
