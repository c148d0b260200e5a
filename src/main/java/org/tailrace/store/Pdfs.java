package org.tailrace.store;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tailrace.model.Sha256;

/** Each invoice's PDF, kept as it was issued, and the folders that they have been written to. */
public final class Pdfs {
    private final Store store;

    /** An invoice's PDF, and the digest that was recorded with it. */
    @SuppressWarnings("ArrayRecordComponent") // Carried, never compared.
    public record Pdf(String invoice, String sha256, byte[] bytes) {

        public static Pdf of(String invoice, byte[] bytes) {
            return new Pdf(invoice, Sha256.of(bytes), bytes);
        }
    }

    Pdfs(Store store) {
        this.store = store;
    }

    /** The month's invoices that have no PDF yet. */
    public List<String> unrendered(YearMonth month) {
        return store.sql("""
                select invoice from invoice where bill_month = ? and not exists (select from bill where bill.invoice = invoice.invoice)
                order by provider, serial""")
                .param(Columns.date(month))
                .query((row, n) -> row.getString("invoice"))
                .list();
    }

    public void add(List<Pdf> pdfs) {
        BinaryCopy rows = new BinaryCopy(store, "bill (invoice, sha256, pdf)");
        pdfs.forEach(pdf -> rows.row(pdf.invoice(), pdf.sha256(), pdf.bytes()).sendIfFull());
        rows.send();
    }

    public List<Pdf> of(List<String> invoices) {
        return store.sql("select * from bill where invoice = any (?) order by invoice")
                .param(invoices.toArray(String[]::new))
                .query((row, n) -> new Pdf(row.getString("invoice"), row.getString("sha256"), row.getBytes("pdf")))
                .list();
    }

    /** The recorded digests of a month's PDFs, by invoice. */
    public Map<String, String> digests(YearMonth month) {
        Map<String, String> digests = new TreeMap<>();
        store.sql("select invoice, sha256 from bill join invoice using (invoice) where bill_month = ?")
                .param(Columns.date(month))
                .query(row -> {
                    digests.put(row.getString("invoice"), row.getString("sha256"));
                });
        return digests;
    }

    /** Exports of a month take turns until their transactions end, so that a slow one cannot replace newer files. */
    public void waitToExport(YearMonth month) {
        store.waitForTurn("export " + month);
    }

    public void recordExport(YearMonth month, Path folder) {
        store.sql("insert into export values (?, ?) on conflict do nothing")
                .params(Columns.date(month), folder.toAbsolutePath().toString())
                .update();
    }

    public List<Path> exportFolders(YearMonth month) {
        return store.sql("select folder from export where month = ? order by folder")
                .param(Columns.date(month))
                .query((row, n) -> Path.of(row.getString("folder")))
                .list();
    }
}
