package org.tailrace.job.step;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.ledger.Draft;
import org.tailrace.model.Account;
import org.tailrace.store.Drafts;
import org.tailrace.store.Json;
import org.tailrace.store.Store;

/** Takes drafts out of the store, a chunk at a time. While one chunk is being issued, another core reads the next. */
public final class DraftsToIssue {
    private record Read(List<Account> accounts, int parts, Map<Account, Draft> drafts) {}

    private final Store store;
    private final RunMonth month;
    private final List<String> steps;
    private final int chunkSize;
    private final Supplier<NavigableSet<Account>> all;
    private CompletableFuture<Optional<Read>> ahead = CompletableFuture.completedFuture(Optional.empty());

    /** {@code steps} are those that make drafts, in the order of their lines on a bill. */
    public DraftsToIssue(Store store, RunMonth month, List<String> steps, int chunkSize) {
        this.store = store;
        this.month = month;
        this.steps = steps;
        this.chunkSize = chunkSize;
        this.all = SingletonSupplier.of(() -> new TreeSet<>(store.drafts().accounts(month.run(), month.month())));
    }

    /** Each account's drafts are joined. They leave in the caller's transaction, so that only one can ever issue them. */
    Map<Account, Draft> take(List<Account> accounts) {
        Optional<Read> early = ahead.join().filter(read -> read.accounts().equals(accounts));
        // No other connection can see the drafts of a preview.
        if (accounts.size() == chunkSize && !month.preview()) {
            readAfter(accounts.get(chunkSize - 1));
        }
        if (early.isEmpty()) {
            return joined(store.drafts().take(month.run(), month.month(), accounts).parallelStream());
        }
        if (store.drafts().remove(month.run(), month.month(), accounts)
                != early.get().parts()) {
            throw new IllegalStateException(
                    "The drafts from " + accounts.get(0) + " on have changed since they were read");
        }
        return early.get().drafts();
    }

    /** If this fails, that chunk is read in its own turn, and it is there that the cause is reported. */
    private void readAfter(Account last) {
        List<Account> next =
                all.get().tailSet(last, false).stream().limit(chunkSize).toList();
        if (!next.isEmpty()) {
            ahead = CompletableFuture.supplyAsync(() -> Optional.of(read(next)))
                    .exceptionally(failure -> Optional.empty());
        }
    }

    private Read read(List<Account> accounts) {
        List<Drafts.Part> parts = store.drafts().of(month.run(), month.month(), accounts);
        return new Read(accounts, parts.size(), joined(parts.stream()));
    }

    private Map<Account, Draft> joined(Stream<Drafts.Part> parts) {
        return parts.sorted(comparing(part -> steps.indexOf(part.step())))
                .collect(toMap(Drafts.Part::account, part -> Json.read(part.content(), Draft.class), Draft::and));
    }
}
