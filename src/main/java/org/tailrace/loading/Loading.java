package org.tailrace.loading;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.springframework.transaction.support.TransactionTemplate;
import org.tailrace.intake.Receipt;
import org.tailrace.model.Entry;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Loads;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;
import org.tailrace.store.load.LoadChanges;

/**
 * The loads, as a person makes, reads and withdraws them outside a run.
 *
 * @param commandOf names the command of a run
 */
public record Loading(Store store, String who, Function<Runs.Run, String> commandOf) {

    /**
     * What came of a submission.
     *
     * @param stored false if every file had been loaded before, so that no number was taken
     * @param estimates the number of their own load, if any were stored
     * @param remarks the notes and notices of the files, and then of the estimates
     */
    public record Loaded(
            int number,
            boolean stored,
            Receipt receipt,
            Optional<Integer> estimates,
            List<String> remarks,
            LoadChanges changes) {}

    /** All or nothing, the estimates included. Bad input throws a {@link Refusal} that lists every fault. */
    public Loaded load(Submission given) {
        InputLoader loader = new InputLoader(store, who, given.reason());
        List<InputLoader.Outcome> loads = store.inTransaction(() -> {
            InputLoader.Outcome files = loader.load(given, null);
            return given.estimate()
                    ? List.of(files, loader.estimate(files.receipt().months()))
                    : List.of(files);
        });
        List<String> remarks = new ArrayList<>();
        for (InputLoader.Outcome each : loads) {
            remarks.addAll(each.receipt().notes());
            each.receipt().notices().forEach(notice -> remarks.add(notice.reason()));
        }
        InputLoader.Outcome files = loads.get(0);
        return new Loaded(
                files.number(),
                files.stored(),
                files.receipt(),
                loads.stream()
                        .skip(1)
                        .filter(InputLoader.Outcome::stored)
                        .map(InputLoader.Outcome::number)
                        .findFirst(),
                remarks,
                files.stored() ? changesOf(files.number()) : LoadChanges.NONE);
    }

    /** Does all that a load does, and takes it back. */
    public Loaded check(Submission given) {
        return store.tentatively(() -> load(given));
    }

    /** Loads, and takes it back unless what {@code judge} makes of it is worth keeping. */
    public <T> T loadIf(Submission given, Function<Loaded, T> judge, Predicate<T> keep) {
        return requireNonNull(new TransactionTemplate(store.transactions()).execute(transaction -> {
            T verdict = judge.apply(load(given));
            if (!keep.test(verdict)) {
                transaction.setRollbackOnly();
            }
            return verdict;
        }));
    }

    /** Fills the gaps of a month's metered readings, as a load of its own if there are any. They are one customer's, or if that is empty everyone's. */
    public InputLoader.Outcome estimate(YearMonth month, String customer) {
        return new InputLoader(store, who, "")
                .estimate(List.of(month), id -> customer.isEmpty() || customer.equals(id));
    }

    public Withdrawal withdraw(int load, String reason, boolean check) {
        return Withdrawal.of(store, load, who, reason, check, commandOf);
    }

    /** 0 if nothing has been loaded. */
    public int latest() {
        return store.loads().latest();
    }

    public Optional<Loads.Load> find(int load) {
        return store.loads().find(load);
    }

    public Loads.Load get(int load) {
        return find(load).orElseThrow(() -> new Refusal("There is no load " + load + ". `tailrace loads` lists them."));
    }

    public Listing<Loads.Load> listing() {
        return Listing.of("", store.loads().all())
                .number("load", Loads.Load::number)
                .text("when", Loads.Load::at)
                .text("by", Loads.Load::by)
                .text("state", Loading::state)
                .text("files", load -> String.join(", ", load.files()))
                .text("reason", Loads.Load::reason);
    }

    public static String state(Loads.Load load) {
        return load.withdraws() > 0
                ? "withdraws load " + load.withdraws()
                : load.withdrawnBy() > 0 ? "withdrawn by load " + load.withdrawnBy() : "in force";
    }

    public String optionsOf(int load) {
        return store.loads().optionsOf(load);
    }

    /** The rows that it gave the registers, apart from tariff definitions. */
    public List<Entry> rowsOf(int load) {
        return store.loads().entriesOf(load).stream()
                .filter(row -> row.register() != Register.TARIFFS)
                .toList();
    }

    public List<String> noticesOf(int load) {
        return store.loads().noticesOf(load);
    }

    public LoadChanges changesOf(int load) {
        return store.consistently(() -> LoadChanges.of(store, load));
    }

    /** How many billed months of accounts a load may change. */
    public int monthsReachedBy(int load) {
        return Withdrawal.reachedBy(store, load).size();
    }
}
