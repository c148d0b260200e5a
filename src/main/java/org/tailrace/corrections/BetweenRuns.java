package org.tailrace.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.tailrace.approval.Dismissals;
import org.tailrace.export.Exports;
import org.tailrace.export.ForgottenBills;
import org.tailrace.export.Unwritten;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.policy.DateChecks;
import org.tailrace.store.RunLock;
import org.tailrace.store.Store;

/**
 * Changes the ledger without a run. Each change is one transaction under the run lock.
 *
 * @param requireNoUnfinishedRun fails while a run is unfinished, since its drafts stand on the ledger as it is
 */
public record BetweenRuns(Store store, Exports exports, DateChecks dates, Runnable requireNoUnfinishedRun, String who) {

    public Voids voids() {
        return new Voids(store, this);
    }

    /** Drops a month's holds and drafts, or those of some customers, and writes its files again where they were written. */
    public List<Dismissals.Dismissed> dismiss(YearMonth month, Set<String> customers, String reason) {
        Unwritten unwritten = new Unwritten(store);
        List<Path> folders = store.pdfs().exportFolders(month).stream()
                .filter(Files::isDirectory)
                .toList();
        List<Dismissals.Dismissed> dismissed = change(
                () -> {
                    List<Dismissals.Dismissed> dropped = Dismissals.dismiss(
                            store, month, id -> customers.isEmpty() || customers.contains(id), reason);
                    dropped.forEach(each ->
                            record("dismiss " + month + " of " + each.account().customer() + " ("
                                    + each.account().biller().id() + "): " + reason));
                    if (!dropped.isEmpty() && !folders.isEmpty()) {
                        unwritten.add(month);
                    }
                    return dropped;
                },
                false);
        for (Path folder : unwritten.months().contains(month) ? folders : List.<Path>of()) {
            // Writing one folder clears the mark, which the next still needs.
            unwritten.add(month);
            exports.rewriteAfter("The dismissal is on record", month, folder);
        }
        return dismissed;
    }

    public LateBilling lateCharges(ChartOfAccounts accounts) {
        return new LateBilling(store, this, accounts);
    }

    void record(String action) {
        store.audit().record(who, action);
    }

    <T> T change(Supplier<T> work, boolean takenBack) {
        Supplier<T> checked = () -> {
            requireNoUnfinishedRun.run();
            if (takenBack) {
                return work.get();
            }
            ForgottenBills forgotten = ForgottenBills.in(exports.output().folder(), store);
            T result = work.get();
            forgotten.requireSame(store.pdfs()::of);
            return result;
        };
        RunLock lock = RunLock.take(store, who);
        try (lock) {
            return takenBack ? store.tentatively(checked) : store.inTransaction(checked);
        }
    }
}
