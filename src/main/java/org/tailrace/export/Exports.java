package org.tailrace.export;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.tailrace.model.Chunks;
import org.tailrace.model.Failure;
import org.tailrace.model.Refusal;
import org.tailrace.report.Output;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.RunLock;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Writes a month's files outside a run, from the store alone. */
public record Exports(Store store, Output output, Consumer<String> notes, String who) {
    private static final int PDFS_AT_A_TIME = 25;

    /** The change stands, and only its files are missing. */
    public static final class NotWritten extends Failure {
        private static final long serialVersionUID = 1L;

        NotWritten(String message, Throwable cause) {
            super(message, cause);
        }
    }

    /** Gives the month's folder. Invoices that an abandoned run left without a PDF get one first. */
    public Path write(YearMonth month) {
        if (store.runs().unfinished().isEmpty()
                && !store.pdfs().unrendered(month).isEmpty()) {
            BillPrinter printer = printer();
            RunLock lock = RunLock.take(store, who);
            try (lock) {
                store.runInTransaction(() -> render(printer, store.pdfs().unrendered(month)));
            }
        }
        return new MonthExport(store, month, output.csvBom()).write(output.folder(), notes);
    }

    /** The months whose files lack something that has been issued. */
    public List<YearMonth> unwritten() {
        return List.copyOf(new Unwritten(store).months());
    }

    /** {@code done} says what a failure leaves standing. */
    public Path writeAfter(String done, YearMonth month) {
        return afterwards(done, () -> write(month));
    }

    /** The same for one of the folders that a month has been written to, with its drafts. */
    public Path rewriteAfter(String done, YearMonth month, Path folder) {
        return afterwards(done, () -> {
            new DraftFiles(store, output).write(month, folder, 0);
            return new MonthExport(store, month, output.csvBom()).write(requireNonNull(folder.getParent()), notes);
        });
    }

    /** Writes files after a change that stands whether or not they can be written. */
    private static Path afterwards(String done, Supplier<Path> writing) {
        try {
            return writing.get();
        } catch (Failure e) {
            throw new NotWritten(
                    done + ", but the month's files are not written. " + e.getMessage()
                            + " The same command then writes them.",
                    e);
        }
    }

    /** The CSV files alone, into a scratch folder that is not recorded. Gives the invoices whose PDFs they name. */
    public List<String> writeTables(YearMonth month, Path folder) {
        boolean bom = output.csvBom();
        return store.consistently(() -> {
            Map<String, String> digests = store.pdfs().digests(month);
            new MonthExport(store, month, bom).writeTables(new OutputFolder(folder, bom), "", digests);
            return List.copyOf(digests.keySet());
        });
    }

    /** Refuses templates with which no bill could be printed. */
    public BillPrinter printer() {
        return new BillPrinter(output.templates().get(), output.sample());
    }

    /** Makes and stores the PDFs, in the caller's transaction. */
    public void render(BillPrinter printer, List<String> invoices) {
        Snapshots snapshots = new Snapshots(store);
        for (List<String> chunk : Chunks.of(invoices, PDFS_AT_A_TIME)) {
            BillRenderer renderer =
                    new BillRenderer(store, snapshots, printer, store.invoices().billsToPrint(chunk));
            store.pdfs().add(chunk.stream().map(renderer::render).toList());
        }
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
        List<BillFile> all = ForgottenBills.in(output.folder(), store).all();
        for (String number : numbers) {
            if (all.stream().noneMatch(bill -> bill.number().equalsIgnoreCase(number))) {
                throw new Refusal(number + " is not among the bills in " + output.folder()
                        + " that a restore has forgotten. `tailrace supersede --list` shows them. Nothing was moved.");
            }
        }
        return all.stream()
                .filter(bill -> numbers.isEmpty() || numbers.stream().anyMatch(bill.number()::equalsIgnoreCase))
                .toList();
    }
}
