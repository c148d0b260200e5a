package org.tailrace.job;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tailrace.model.Bill;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Store;

/** Makes the PDF of each invoice that has none, from the store alone, and keeps it there. */
record RenderStage() implements Stage<String, Pdfs.Pdf> {

    @Override
    public String name() {
        return "render";
    }

    @Override
    public List<String> remaining(RunMonth month) {
        return month.store().pdfs().unrendered(month.month());
    }

    @Override
    public String key(String invoice) {
        return invoice;
    }

    @Override
    public Work<String, Pdfs.Pdf> begin(RunMonth month, List<String> chunk) {
        return work(
                month.store(),
                new BillPrinter(month.request().templates(), month.settings().sample()),
                chunk);
    }

    static Work<String, Pdfs.Pdf> work(Store store, BillPrinter printer, List<String> invoices) {
        Map<String, Bill> bills = store.invoices().billsToPrint(invoices).stream()
                .collect(Collectors.toMap(bill -> bill.invoice().number(), bill -> bill));
        return new Work<>(
                invoice -> Pdfs.Pdf.of(invoice, printer.print(requireNonNull(bills.get(invoice)))), store.pdfs()::add);
    }
}
