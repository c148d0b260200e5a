package org.tailrace.job;

import java.time.YearMonth;
import java.util.Collection;
import org.tailrace.intake.Receipt;
import org.tailrace.loading.InputLoader;
import org.tailrace.model.Refusal;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** @deprecated {@code org.tailrace.api.Tailrace} loads, checks and withdraws */
@Deprecated
public final class Loader {
    private Loader() {}

    /**
     * The end of a load.
     *
     * @param inputs as they now stand
     * @param stored false if every file had been loaded before, so that no number was taken
     */
    public record Loaded(Snapshot inputs, boolean stored, Receipt receipt) {}

    /** Joins the caller's transaction if there is one. Bad input throws a {@link Refusal} that lists every fault. */
    public static Loaded load(Store store, Request.Input input, String who) {
        return loaded(new InputLoader(store, who, input.reason()).load(input.submission(), null));
    }

    /** Does all that a load does, and takes it back. */
    public static Receipt check(Store store, Request.Input input, String who) {
        return store.tentatively(() -> load(store, input, who).receipt());
    }

    /** Fills the gaps of some months' metered readings, as a load of its own if there are any. */
    public static Loaded estimate(Store store, Collection<YearMonth> months, String who) {
        return loaded(new InputLoader(store, who, "").estimate(months));
    }

    private static Loaded loaded(InputLoader.Outcome outcome) {
        return new Loaded(outcome.inputs(), outcome.stored(), outcome.receipt());
    }

    /** Gives the number of the withdrawal. */
    public static int unload(Store store, int load, String who) {
        return unload(store, load, who, "");
    }

    public static int unload(Store store, int load, String who, String reason) {
        return new InputLoader(store, who, reason).withdraw(load);
    }
}
