package org.tailrace.loading;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.Checkpoints;
import org.tailrace.intake.Estimates;
import org.tailrace.intake.Intake;
import org.tailrace.intake.Receipt;
import org.tailrace.model.Chunks;
import org.tailrace.model.Finding;
import org.tailrace.store.Folio;
import org.tailrace.store.NewLoad;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.store.load.LoadChanges;

/** Stores files, or estimates, as one load: all or nothing. It joins the caller's transaction if there is one. */
public record InputLoader(Store store, String who, String reason) {
    private static final int CUSTOMERS_AT_ONCE = 50;

    /** The inputs as they now stand, and whether the load took a number. */
    public record Outcome(Snapshot inputs, boolean stored, Receipt receipt, LoadChanges replaced) {
        public int number() {
            return inputs.load();
        }
    }

    public Outcome load(Submission given, @Nullable Checkpoints checkpoints) {
        return store.inTransaction(() -> {
            NewLoad load = store.loads().begin(who, reason);
            Receipt receipt =
                    Intake.read(given.paths(), given.options(), load.before().registers(), load, checkpoints);
            Outcome outcome = finish(
                    load, receipt, given.paths().stream().map(Path::toString).collect(joining(" ")));
            if (outcome.stored() && !given.optionsInWords().isEmpty()) {
                store.loads().recordOptions(outcome.number(), given.optionsInWords());
            }
            return outcome;
        });
    }

    public Outcome estimate(Collection<YearMonth> months) {
        return estimate(months, customer -> true);
    }

    public Outcome estimate(Collection<YearMonth> months, Predicate<String> whose) {
        return store.inTransaction(() -> {
            NewLoad load = store.loads().begin(who, "missing readings were estimated");
            Snapshot before = load.before();
            Estimates estimates = new Estimates(before.registers(), before.rates());
            List<String> customers =
                    before.registers().contractHolders().stream().filter(whose).toList();
            for (YearMonth month : months) {
                for (List<String> chunk : Chunks.of(customers, CUSTOMERS_AT_ONCE)) {
                    Folio folio = Folio.ofCustomers(store, before, chunk);
                    chunk.forEach(customer ->
                            estimates.fill(customer, month, folio.inputs().measurements()));
                }
            }
            estimates.addTo(load);
            return finish(
                    load, new Receipt(List.of(), estimates.notes(), List.of(), new TreeSet<>(months)), "estimates");
        });
    }

    /** Gives the number of the withdrawal. */
    public int withdraw(int load) {
        return store.inTransaction(() -> {
            int withdrawal = store.loads().withdraw(load, who, reason);
            store.audit().record(who, "unload " + load + (reason.isEmpty() ? "" : ": " + reason));
            return withdrawal;
        });
    }

    private Outcome finish(NewLoad load, Receipt receipt, String what) {
        Snapshot inputs = load.finish(receipt.notices());
        boolean stored = inputs.load() > load.before().load();
        if (stored) {
            store.audit().record(who, "load " + inputs.load() + ": " + what + (reason.isEmpty() ? "" : ": " + reason));
        }
        List<Finding> ofMoney = MoneyChecks.of(store, load.before(), inputs, receipt);
        ofMoney.forEach(load::addNotice);
        List<Finding> notices = Stream.of(
                        receipt.notices(), ofMoney, load.replaced().overwritten())
                .flatMap(List::stream)
                .toList();
        return new Outcome(
                inputs,
                stored,
                new Receipt(receipt.files(), receipt.notes(), notices, receipt.months()),
                load.replaced());
    }
}
