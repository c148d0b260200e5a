package org.tailrace.export;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.inquiry.Reconciliations;
import org.tailrace.model.Account;
import org.tailrace.model.Area;
import org.tailrace.model.Chunks;
import org.tailrace.model.Invoice;
import org.tailrace.model.LossDue;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Reconciliation;
import org.tailrace.model.Registers;
import org.tailrace.model.StopSignal;
import org.tailrace.pools.TieOut;
import org.tailrace.report.Csv;
import org.tailrace.report.LossSchedule;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.MonthRows;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Tariffs;

/** Writes a month's output from the store: the bills first, so that {@code invoices.csv} never names a missing one. */
public record MonthExport(Store store, YearMonth month, Supplier<Snapshot> inputs, boolean bom) {
    /** Only a preview writes this file, so it marks a folder of drafts. */
    public static final String CHANGES = "changes.csv";

    private static final String POOLS = "pools.csv";
    private static final int PDFS_AT_A_TIME = 100;

    /** For an export outside a run. */
    public MonthExport(Store store, YearMonth month, boolean bom) {
        this(store, month, () -> Snapshot.asOf(store, store.loads().latest()), bom);
    }

    /** Writes {@code out/2021-03}, and gives that folder. */
    public Path write(Path out, Consumer<String> warnings) {
        Path folder = out.resolve(month.toString());
        Runnable turn = () -> {
            store.pdfs().waitToExport(month);
            // These commit only if the files are written.
            store.pdfs().recordExport(month, folder);
            new Unwritten(store).clear(month);
        };
        // One view of the store for all the files, though a run may be issuing meanwhile.
        store.consistently(turn, () -> {
            Map<String, String> digests = store.pdfs().digests(month);
            OutputFolder tables = new OutputFolder(folder, bom);
            new ForeignBills(out, month, digests, warnings).keep();
            // A PDF never changes, so another connection can copy the bills meanwhile.
            alongside(() -> writeBills(folder, "", digests), () -> writeDetails(tables, ""));
            return writeInvoices(tables, "", digests);
        });
        return folder;
    }

    /** The same files, of a preview's drafts alone. */
    public OutputFolder writeDrafts(Path folder) {
        Map<String, String> digests = store.pdfs().digests(month);
        writeBills(folder, Invoice.DRAFT, digests);
        return writeTables(new OutputFolder(folder, bom), Invoice.DRAFT, digests);
    }

    /** The CSV files of the invoices whose numbers begin with {@code prefix}. {@code digests} are those of their PDFs. */
    public OutputFolder writeTables(OutputFolder folder, String prefix, Map<String, String> digests) {
        writeDetails(folder, prefix);
        return writeInvoices(folder, prefix, digests);
    }

    /** Returns only when both have ended, so that nothing is still being written after a failure. */
    private static void alongside(Runnable background, Runnable here) {
        CompletableFuture<?> other = CompletableFuture.runAsync(background, work -> new Thread(work, "export").start());
        try {
            here.run();
        } finally {
            other.exceptionally(failure -> null).join();
        }
        try {
            other.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void writeDetails(OutputFolder folder, String prefix) {
        MonthRows rows = new MonthRows(store, month, prefix);
        folder.writeCsv(
                "lines.csv",
                "invoice,line,customer,bill_month,service_month,corrects_invoice,contract,schedule,section,charge,item,quantity,unit,rate,amount",
                csv -> rows.lines(csv::row));
        folder.writeCsv("journal.csv", "date,invoice,account,debit,credit,memo", csv -> rows.journal(csv::row));
        writeFindings(folder, "holds.csv", store.findings().holds(MonthRange.of(month)));
        writeFindings(folder, "notices.csv", store.findings().notices(MonthRange.of(month)));
        folder.writeCsv("loss-schedules.csv", LossSchedule.HEADINGS, this::lossSchedules);
        folder.writeCsv(
                "reconciliation.csv",
                "month,area,loaded_kwh,billed_kwh,held_kwh,no_contract_kwh",
                this::reconciliation);
        Listing<?> shared = TieOut.listing(TieOut.of(store, inputs.get(), month));
        if (shared.isEmpty()) {
            folder.delete(POOLS::equals);
        } else {
            folder.writeCsv(
                    POOLS,
                    shared.columns().stream().map(Column::name).collect(joining(",")),
                    csv -> shared.rows().forEach(row -> csv.row(row.toArray())));
        }
    }

    private OutputFolder writeInvoices(OutputFolder folder, String prefix, Map<String, String> digests) {
        List<Invoice> invoices = store.invoices().ofMonth(month).stream()
                .filter(invoice -> invoice.number().startsWith(prefix))
                .toList();
        folder.writeCsv(
                "invoices.csv",
                "invoice,type,provider,customer,account,bill_month,issued,due,total,pdf",
                csv -> invoices.forEach(invoice -> csv.row(
                        invoice.number(),
                        invoice.type().id(),
                        invoice.biller().id(),
                        invoice.customer().id(),
                        invoice.customer().account(),
                        invoice.billMonth(),
                        invoice.issued(),
                        invoice.due(),
                        invoice.total(),
                        digests.containsKey(invoice.number()) ? invoice.pdfPath() : null)));
        folder.delete(CHANGES::equals);
        return folder;
    }

    private void writeBills(Path folder, String prefix, Map<String, String> digests) {
        OutputFolder bills = new OutputFolder(folder.resolve("bills"));
        bills.delete(name -> name.startsWith(Invoice.DRAFT) && name.endsWith(".pdf"));
        List<String> wanted = digests.keySet().stream()
                .filter(number -> number.startsWith(prefix)
                        && !Files.isRegularFile(bills.path().resolve(number + ".pdf")))
                .toList();
        for (List<String> chunk : Chunks.of(wanted, PDFS_AT_A_TIME)) {
            StopSignal.check();
            store.pdfs().of(chunk).parallelStream().forEach(pdf -> bills.write(pdf.invoice() + ".pdf", pdf.bytes()));
        }
        bills.flush();
    }

    private static void writeFindings(OutputFolder folder, String name, List<MonthFinding> findings) {
        folder.writeCsv(
                name,
                "month,customer,provider,contract,code,reason",
                csv -> findings.forEach(finding -> csv.row(
                        finding.month(),
                        finding.customer(),
                        finding.provider(),
                        finding.contract(),
                        finding.code(),
                        finding.reason())));
    }

    private void reconciliation(Csv csv) {
        for (Reconciliation area : new Reconciliations(store).of(month)) {
            csv.row(
                    month,
                    area.area(),
                    area.loadedKwh().stripTrailingZeros(),
                    area.billedKwh().stripTrailingZeros(),
                    area.heldKwh().stripTrailingZeros(),
                    area.noContractKwh().stripTrailingZeros());
        }
    }

    private void lossSchedules(Csv csv) {
        Supplier<Snapshot> snapshot = SingletonSupplier.of(inputs);
        store.lossBook()
                .scheduledFor(MonthRange.of(month))
                .forEach((account, schedules) -> schedules.forEach(
                        due -> lossSchedule(account, due, snapshot.get()).write(csv)));
    }

    static LossSchedule lossSchedule(Account account, LossDue due, Snapshot inputs) {
        return new LossSchedule(account.customer(), due, areaOf(account, inputs.registers()));
    }

    /** That of the account's own contracts. If they have been withdrawn since, only its provider is known. */
    private static Area areaOf(Account account, Registers registers) {
        return Stream.concat(Tariffs.of(account.customer(), registers).stream(), Tariffs.SCHEDULES.stream())
                .filter(schedule -> schedule.biller().equals(account.biller()))
                .findFirst()
                .orElseThrow()
                .billingArea()
                .builtIn();
    }
}
