package org.tailrace.job;

import java.nio.file.Path;
import org.tailrace.intake.Intake;
import org.tailrace.intake.Receipt;
import org.tailrace.store.NewLoad;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Loads files, all or nothing. */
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
        return store.inTransaction(() -> {
            NewLoad load = store.loads().begin(who);
            Receipt receipt = Intake.read(
                    input.paths().stream().map(Path::of).toList(),
                    input.options(),
                    load.before().registers(),
                    load);
            Snapshot inputs = load.finish(receipt.notices());
            boolean stored = inputs.load() > load.before().load();
            if (stored) {
                store.audit().record(who, "load " + inputs.load() + ": " + String.join(" ", input.paths()));
            }
            return new Loaded(inputs, stored, receipt);
        });
    }

    /** Gives the number of the withdrawal. */
    public static int unload(Store store, int load, String who) {
        return store.inTransaction(() -> {
            int withdrawal = store.loads().withdraw(load, who);
            store.audit().record(who, "unload " + load);
            return withdrawal;
        });
    }
}
