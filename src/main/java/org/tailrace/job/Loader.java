package org.tailrace.job;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.tailrace.intake.Estimates;
import org.tailrace.intake.Intake;
import org.tailrace.intake.Receipt;
import org.tailrace.model.Account;
import org.tailrace.model.Chunks;
import org.tailrace.model.Provider;
import org.tailrace.store.Folio;
import org.tailrace.store.NewLoad;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Loads files, all or nothing. */
public final class Loader {
    private static final int CUSTOMERS_AT_ONCE = 50;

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
            return finish(store, load, receipt, String.join(" ", input.paths()), who);
        });
    }

    /** Does all that a load does, and takes it back. */
    public static Receipt check(Store store, Request.Input input, String who) {
        return store.tentatively(() -> load(store, input, who).receipt());
    }

    /** Fills the gaps of some months' metered readings, as a load of its own if there are any. */
    public static Loaded estimate(Store store, Collection<YearMonth> months, String who) {
        return store.inTransaction(() -> {
            NewLoad load = store.loads().begin(who);
            Snapshot before = load.before();
            Estimates estimates = new Estimates(before.registers(), before.rates());
            List<String> customers = List.copyOf(before.registers().contractHolders());
            for (YearMonth month : months) {
                for (List<String> chunk : Chunks.of(customers, CUSTOMERS_AT_ONCE)) {
                    // A folio holds all of a customer's series, whichever provider its account names.
                    Folio folio = new Folio(
                            store,
                            before,
                            chunk.stream()
                                    .map(customer -> new Account(Provider.SWPA, customer))
                                    .toList());
                    chunk.forEach(customer ->
                            estimates.fill(customer, month, folio.inputs().measurements()));
                }
            }
            estimates.addTo(load);
            Receipt receipt = new Receipt(List.of(), estimates.notes(), List.of(), new TreeSet<>(months));
            return finish(store, load, receipt, "estimates", who);
        });
    }

    private static Loaded finish(Store store, NewLoad load, Receipt receipt, String what, String who) {
        Snapshot inputs = load.finish(receipt.notices());
        boolean stored = inputs.load() > load.before().load();
        if (stored) {
            store.audit().record(who, "load " + inputs.load() + ": " + what);
        }
        return new Loaded(inputs, stored, receipt);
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
