package org.tailrace.report.bill;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.model.Provider;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.report.pdf.Templates;

/** Prints bills as PDFs. The same bill gives the same bytes. It is thread-safe, and worth keeping for a whole run. */
public final class BillPrinter {
    private final Templates templates;
    private final boolean sample;
    private final Map<Provider, Stationery> stationery = new ConcurrentHashMap<>();

    /** With {@code sample}, every page says SAMPLE. */
    public BillPrinter(Templates templates, boolean sample) {
        this.templates = templates;
        this.sample = sample;
    }

    public byte[] print(Bill bill) {
        Invoice invoice = bill.invoice();
        Pages pages = new Pages(
                stationery.computeIfAbsent(invoice.provider(), provider -> Stationery.of(templates, provider)),
                title(invoice),
                invoice.number(),
                PrintFormats.dotted(sample ? "SAMPLE" : "", invoice.draft() ? "DRAFT" : ""));
        new BillSummary(pages, bill).draw();
        new ChargeTable(pages, bill).draw();
        BackingPages.draw(pages, bill);
        return pages.finish(invoice.customer().name(), invoice.issued());
    }

    private static String title(Invoice invoice) {
        boolean collects = invoice.provider().collects();
        return switch (invoice.type()) {
            case REGULAR -> collects ? "Invoice" : "Statement";
            case ADJUSTMENT -> collects ? "Adjustment invoice" : "Statement adjustment";
            case CREDIT_NOTE -> collects ? "Credit note" : "Statement reversal";
        };
    }
}
