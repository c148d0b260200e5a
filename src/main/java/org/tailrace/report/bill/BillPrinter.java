package org.tailrace.report.bill;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tailrace.model.Bill;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.Provider;
import org.tailrace.report.pdf.Attachment;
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

    /** With nothing attached. */
    public byte[] print(Bill bill) {
        return print(bill, HourlyFiles.NONE);
    }

    @Internal
    public byte[] print(Bill bill, HourlyFiles hours) {
        Invoice invoice = bill.invoice();
        Pages pages = new Pages(
                stationery(invoice.provider()),
                title(invoice),
                invoice.number(),
                PrintFormats.dotted(sample ? "SAMPLE" : "", invoice.draft() ? "DRAFT" : ""));
        List<Attachment> attachments = hours.attachments(bill);
        attachments.forEach(pages::attach);
        new BillSummary(pages, bill, attachments).draw();
        new ChargeTable(pages, bill).draw();
        BackingPages.draw(pages, bill);
        return pages.finish(invoice.customer().name(), invoice.issued());
    }

    private Stationery stationery(Provider provider) {
        return stationery.computeIfAbsent(provider, unused -> Stationery.of(templates, provider));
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
