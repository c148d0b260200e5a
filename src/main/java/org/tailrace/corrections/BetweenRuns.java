package org.tailrace.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.approval.Dismissals;
import org.tailrace.export.Exports;
import org.tailrace.export.ForgottenBills;
import org.tailrace.export.Unwritten;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Account;
import org.tailrace.model.Decimals;
import org.tailrace.policy.DateChecks;
import org.tailrace.policy.Policies;
import org.tailrace.receivables.LateChargeIssuer;
import org.tailrace.receivables.Receivables;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.RunLock;
import org.tailrace.store.Snapshot;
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

    /** Bills what some accounts have accrued through a day. A preview takes it all back. */
    public LateChargeIssuer.Issued lateCharges(
            LocalDate through,
            LocalDate issueDate,
            Predicate<Account> chosen,
            ChartOfAccounts accounts,
            boolean preview) {
        BillPrinter printer = exports.printer();

        List<String> doubts = dates.ofLateCharges(through, issueDate);
        return change(
                () -> {
                    DateChecks.enforce(new Policies(store).current(), doubts);
                    Snapshot inputs = Snapshot.asOf(store, store.loads().latest());
                    LateChargeIssuer.Issued issued = new LateChargeIssuer(
                                    store,
                                    inputs,
                                    (bill, receivable) -> accounts.journal(bill.invoice(), bill.lines(), receivable))
                            .issue(
                                    new Receivables(store, inputs)
                                            .accounts().stream().filter(chosen).toList(),
                                    through,
                                    issueDate,
                                    dates.today());
                    List<String> numbers = issued.documents().stream()
                            .map(bill -> bill.invoice().number())
                            .toList();
                    if (!preview && !numbers.isEmpty()) {
                        exports.render(printer, numbers);
                        new Unwritten(store).add(YearMonth.from(through));
                        record("late-charges through " + through + ": " + Decimals.count(numbers.size(), "document"));
                    }
                    return new LateChargeIssuer.Issued(
                            issued.documents(),
                            Stream.concat(doubts.stream(), issued.doubts().stream())
                                    .toList());
                },
                preview);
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
