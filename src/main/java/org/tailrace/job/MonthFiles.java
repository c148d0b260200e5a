package org.tailrace.job;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Chunks;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Invoice;
import org.tailrace.model.LossDue;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.report.Csv;
import org.tailrace.report.OutputFolder;
import org.tailrace.store.MonthRows;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Tariffs;

/** Writes a month's output from the store: the bills first, so that {@code invoices.csv} never names a missing one. */
public final class MonthFiles {
    private static final int PDFS_AT_A_TIME = 100;

    private final Store store;
    private final YearMonth month;
    private final String prefix;
    private final OutputFolder folder;

    private MonthFiles(Store store, YearMonth month, Path folder, String prefix) {
        this.store = store;
        this.month = month;
        this.prefix = prefix;
        this.folder = new OutputFolder(folder);
    }

    /** Writes {@code out/2021-03}, and gives that folder. */
    public static Path export(Store store, YearMonth month, Path out) {
        Path folder = out.resolve(month.toString());
        MonthFiles files = new MonthFiles(store, month, folder, "");
        // One view of the store for all the files, though a run may be issuing meanwhile.
        store.consistently(() -> {
            store.pdfs().waitToExport(month);
            return files.write();
        });
        store.pdfs().recordExport(month, folder);
        return folder;
    }

    /** The same files, of a preview's drafts alone. */
    static OutputFolder exportDrafts(Store store, YearMonth month, Path folder) {
        return new MonthFiles(store, month, folder, Invoice.DRAFT).write();
    }

    /** The CSV files alone, into a scratch folder that is not recorded. Gives the invoices whose PDFs they name. */
    public static List<String> exportTables(Store store, YearMonth month, Path folder) {
        return store.consistently(() -> {
            Map<String, String> digests = store.pdfs().digests(month);
            new MonthFiles(store, month, folder, "").writeTables(digests);
            return List.copyOf(digests.keySet());
        });
    }

    private OutputFolder write() {
        return writeTables(writeBills());
    }

    private OutputFolder writeTables(Map<String, String> digests) {
        List<Invoice> invoices = store.invoices().ofMonth(month).stream()
                .filter(invoice -> invoice.number().startsWith(prefix))
                .toList();
        MonthRows rows = new MonthRows(store, month, prefix);
        folder.writeCsv(
                "lines.csv",
                "invoice,line,customer,bill_month,service_month,corrects_invoice,contract,schedule,section,charge,item,quantity,unit,rate,amount",
                csv -> rows.lines(csv::row));
        folder.writeCsv("journal.csv", "date,invoice,account,debit,credit,memo", csv -> rows.journal(csv::row));
        writeFindings("holds.csv", store.findings().holds(MonthRange.of(month)));
        writeFindings("notices.csv", store.findings().notices(MonthRange.of(month)));
        folder.writeCsv("loss-schedules.csv", "customer,service_month,hour_ending,mwh", this::lossSchedules);
        folder.writeCsv(
                "invoices.csv",
                "invoice,type,provider,customer,account,bill_month,issued,due,total,pdf",
                csv -> invoices.forEach(invoice -> csv.row(
                        invoice.number(),
                        invoice.type().id(),
                        invoice.provider().id(),
                        invoice.customer().id(),
                        invoice.customer().account(),
                        invoice.billMonth(),
                        invoice.issued(),
                        invoice.due(),
                        invoice.total(),
                        digests.containsKey(invoice.number()) ? invoice.pdfPath() : null)));
        folder.delete(Preview.CHANGES::equals);
        return folder;
    }

    private Map<String, String> writeBills() {
        OutputFolder bills = new OutputFolder(folder.path().resolve("bills"));
        bills.delete(name -> name.startsWith(Invoice.DRAFT) && name.endsWith(".pdf"));
        Map<String, String> digests = store.pdfs().digests(month);
        List<String> wanted = digests.entrySet().parallelStream()
                .filter(pdf -> pdf.getKey().startsWith(prefix) && !bills.has(pdf.getKey() + ".pdf", pdf.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        for (List<String> chunk : Chunks.of(wanted, PDFS_AT_A_TIME)) {
            Stop.check();
            store.pdfs().of(chunk).parallelStream().forEach(pdf -> bills.write(pdf.invoice() + ".pdf", pdf.bytes()));
        }
        bills.flush();
        return digests;
    }

    private void writeFindings(String name, List<MonthFinding> findings) {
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

    /** {@code service_month} is the month in which the energy flowed; the hours are those of the month of return. */
    private void lossSchedules(Csv csv) {
        store.lossBook().scheduledFor(MonthRange.of(month)).forEach((account, schedules) -> {
            for (LossDue due : schedules) {
                ClockMonth hours =
                        ClockMonth.of(Tariffs.of(account.provider()).get(0).area(), due.dueMonth());
                for (int hour = 0; hour < hours.hours() && due.mwh() > 0; hour++) {
                    csv.row(account.customer(), month, hours.hourEnding(hour), due.mwhInHour(hour, hours.hours()));
                }
            }
        });
    }
}
