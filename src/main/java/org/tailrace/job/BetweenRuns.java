package org.tailrace.job;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.approval.Dismissals;
import org.tailrace.delivery.Deliveries;
import org.tailrace.export.BillFile;
import org.tailrace.export.BillRenderer;
import org.tailrace.export.DraftFiles;
import org.tailrace.export.ForgottenBills;
import org.tailrace.export.MonthExport;
import org.tailrace.export.Unwritten;
import org.tailrace.ledger.CarriedElsewhere;
import org.tailrace.ledger.CreditNotes;
import org.tailrace.model.Account;
import org.tailrace.model.Chunks;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.policy.DateChecks;
import org.tailrace.policy.OfficeClock;
import org.tailrace.policy.Policies;
import org.tailrace.receivables.LateChargeIssuer;
import org.tailrace.receivables.Receivables;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.RunLock;
import org.tailrace.store.SetAside;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** What changes the ledger without a run: a void, a dismissal, late charges. Each is one transaction under the run lock. */
@Internal
public record BetweenRuns(Store store, Progress progress, Settings settings, String who) {

    private static final int PDFS_AT_A_TIME = 25;

    Invoice voidInvoice(String number, String reason, LocalDate issueDate, boolean rebill) {
        BillPrinter printer = printer(settings);
        return change(
                () -> {
                    Invoice voided = store.invoices().get(number);
                    if (!rebill && voided.type() == Invoice.Type.ADJUSTMENT) {
                        throw new Refusal(
                                voided.number()
                                        + " is an adjustment, whose true-ups would be owed again. To cancel them for good, withdraw or correct the load that caused them.");
                    }
                    if (!rebill && voided.type() == Invoice.Type.REGULAR) {
                        CarriedElsewhere.of(store, voided.account(), voided.billMonth(), voided.number())
                                .inWords()
                                .ifPresent(words -> {
                                    throw new Refusal(
                                            voided.billMonth() + " would not be left unbilled. " + words
                                                    + " Void that first, or let the month be billed afresh. Nothing was issued.");
                                });
                    }
                    List<String> doubts =
                            OfficeClock.of(store, settings.clock()).dates().ofCreditNote(voided, issueDate);
                    DateChecks.enforce(new Policies(store).current(), doubts);
                    Invoice credit = CreditNotes.reverse(store, number, reason, issueDate);
                    doubts.forEach(doubt -> store.findings()
                            .addNotice(0, credit.billMonth(), null, new Finding("", Finding.UNUSUAL_DATE, doubt)));
                    if (!rebill) {
                        new SetAside(store).add(credit.account(), credit.billMonth(), reason);
                    }
                    render(printer, List.of(credit.number()));
                    new Unwritten(store).add(credit.billMonth());
                    store.audit()
                            .record(
                                    who,
                                    "void " + credit.reverses() + " with " + credit.number()
                                            + (rebill ? "" : ", no rebill") + ": " + reason);
                    return credit;
                },
                false);
    }

    /**
     * A void, and where its month was written.
     *
     * @param earlier whether an earlier command made it, and could not write the files
     * @param remarks what follows from it
     */
    public record Voided(Invoice credit, boolean earlier, List<String> doubts, List<String> remarks, Path folder) {}

    /** Voids an invoice and writes its month. If only the files are outstanding, it writes those. */
    public Voided voidAndWrite(String number, String reason, LocalDate issueDate, boolean rebill) {
        Invoice voided = store.invoices().get(number);
        YearMonth month = voided.billMonth();
        Optional<Invoice> earlier = store.invoices()
                .creditNoteOf(voided.number())
                .filter(unused -> new Unwritten(store).months().contains(month));
        Invoice credit = earlier.orElseGet(() -> voidInvoice(number, reason, issueDate, rebill));
        Path folder = exportAfter(
                "Credit note " + credit.number() + " has been issued, and reverses " + voided.number(), month);
        return new Voided(
                credit,
                earlier.isPresent(),
                OfficeClock.of(store, settings.clock()).dates().ofCreditNote(voided, credit.issued()),
                afterVoid(voided),
                folder);
    }

    private List<String> afterVoid(Invoice voided) {
        YearMonth month = voided.billMonth();
        String customer = voided.customer().id();
        List<String> remarks = new ArrayList<>();
        if (voided.type() != Invoice.Type.REGULAR) {
            remarks.add("Its true-ups are pending again, as far as they are still due.");
        } else if (new SetAside(store).of(month).containsKey(voided.account())) {
            remarks.add(month + " stays unbilled for " + customer + ", until a run names that month.");
        } else {
            remarks.add("The next run bills " + month + " afresh for " + customer + ".");
        }
        if (new Deliveries(store)
                .of(voided.number()).stream().anyMatch(attempt -> attempt.state() != Deliveries.State.FAILED)) {
            remarks.add("It has been mailed, or may have been, so send the credit note too.");
        }
        return remarks;
    }

    /** {@code done} says what a failure leaves standing. */
    public Path exportAfter(String done, YearMonth month) {
        return afterwards(done, () -> export(month));
    }

    /** Writes files after a change that stands whether or not they can be written. */
    private static Path afterwards(String done, Supplier<Path> writing) {
        try {
            return writing.get();
        } catch (Failure e) {
            throw new Failure(
                    done + ", but the month's files are not written. " + e.getMessage()
                            + " The same command then writes them.",
                    e);
        }
    }

    List<Dismissals.Dismissed> dismiss(YearMonth month, Set<String> customers, String reason) {
        Unwritten unwritten = new Unwritten(store);
        List<Path> folders = store.pdfs().exportFolders(month).stream()
                .filter(Files::isDirectory)
                .toList();
        List<Dismissals.Dismissed> dismissed = change(
                () -> {
                    List<Dismissals.Dismissed> dropped = Dismissals.dismiss(
                            store, month, id -> customers.isEmpty() || customers.contains(id), reason);
                    dropped.forEach(each -> store.audit()
                            .record(
                                    who,
                                    "dismiss " + month + " of " + each.account().customer() + " ("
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
            afterwards("The dismissal is on record", () -> {
                new DraftFiles(store, new Snapshots(store), printer(settings)).write(month, folder, 0);
                return write(month, requireNonNull(folder.getParent()));
            });
        }
        return dismissed;
    }

    /** Bills what some accounts have accrued through a day. A preview takes it all back. */
    public LateChargeIssuer.Issued lateCharges(
            LocalDate through, LocalDate issueDate, Predicate<Account> chosen, boolean preview) {
        BillPrinter printer = printer(settings);
        DateChecks dates = OfficeClock.of(store, settings.clock()).dates();
        List<String> doubts = dates.ofLateCharges(through, issueDate);
        return change(
                () -> {
                    DateChecks.enforce(new Policies(store).current(), doubts);
                    Snapshot inputs = Snapshot.asOf(store, store.loads().latest());
                    LateChargeIssuer.Issued issued = new LateChargeIssuer(
                                    store,
                                    inputs,
                                    (bill, receivable) ->
                                            settings.accounts().journal(bill.invoice(), bill.lines(), receivable))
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
                        render(printer, numbers);
                        new Unwritten(store).add(YearMonth.from(through));
                        store.audit()
                                .record(
                                        who,
                                        "late-charges through " + through + ": "
                                                + Decimals.count(numbers.size(), "document"));
                    }
                    return new LateChargeIssuer.Issued(
                            issued.documents(),
                            Stream.concat(doubts.stream(), issued.doubts().stream())
                                    .toList());
                },
                preview);
    }

    public Path export(YearMonth month) {
        if (store.runs().unfinished().isEmpty()
                && !store.pdfs().unrendered(month).isEmpty()) {
            BillPrinter printer = printer(settings);
            RunLock lock = RunLock.take(store, who);
            try (lock) {
                store.runInTransaction(() -> render(printer, store.pdfs().unrendered(month)));
            }
        }
        return write(month, settings.out());
    }

    private Path write(YearMonth month, Path out) {

        return new MonthExport(store, month, settings.csvBom()).write(out, progress::note);
    }

    /** The files of the bills that a restore has forgotten: those named, or else all. */
    public List<Path> forgotten(List<String> numbers) {
        return chosen(numbers).stream().map(BillFile::file).toList();
    }

    /** Frees their numbers, and gives where the files now are. A run may be unfinished, since they are what stops one. */
    public List<Path> supersede(List<String> numbers, String reason) {
        RunLock lock = RunLock.take(store, who);
        try (lock) {
            List<Path> moved = new ArrayList<>();
            for (BillFile bill : chosen(numbers)) {
                // Recorded first, so that no kill frees a number without a trace.
                store.audit().record(who, "supersede " + bill.file().toAbsolutePath() + ": " + reason);
                moved.add(bill.supersede());
            }
            return moved;
        }
    }

    private List<BillFile> chosen(List<String> numbers) {
        List<BillFile> all = ForgottenBills.in(settings.out(), store).all();
        for (String number : numbers) {
            if (all.stream().noneMatch(bill -> bill.number().equalsIgnoreCase(number))) {
                throw new Refusal(number + " is not among the bills in " + settings.out()
                        + " that a restore has forgotten. `tailrace supersede --list` shows them. Nothing was moved.");
            }
        }
        return all.stream()
                .filter(bill -> numbers.isEmpty() || numbers.stream().anyMatch(bill.number()::equalsIgnoreCase))
                .toList();
    }

    private void render(BillPrinter printer, List<String> invoices) {
        Snapshots snapshots = new Snapshots(store);
        for (List<String> chunk : Chunks.of(invoices, PDFS_AT_A_TIME)) {
            BillRenderer renderer =
                    new BillRenderer(store, snapshots, printer, store.invoices().billsToPrint(chunk));
            store.pdfs().add(chunk.stream().map(renderer::render).toList());
        }
    }

    private static BillPrinter printer(Settings settings) {
        return new BillPrinter(settings.output().templates().get(), settings.sample());
    }

    static void requireNoUnfinishedRun(Store store) {
        store.runs().unfinished().ifPresent(run -> {
            throw new Failure(
                    "Run " + run.number() + " (" + Request.of(run).command()
                            + ") is unfinished. Finish it with `tailrace restart`, or give it up with `tailrace abandon`, and then ask again. Nothing was changed.");
        });
    }

    private <T> T change(Supplier<T> work, boolean takenBack) {
        Supplier<T> checked = () -> {
            requireNoUnfinishedRun(store);
            if (takenBack) {
                return work.get();
            }
            ForgottenBills forgotten = ForgottenBills.in(settings.out(), store);
            T result = work.get();
            forgotten.requireSame(store.pdfs()::of);
            return result;
        };
        RunLock lock = RunLock.take(store, who);
        try (lock) {
            return takenBack ? store.tentatively(checked) : store.inTransaction(checked);
        } finally {
            progress.clear();
        }
    }
}
