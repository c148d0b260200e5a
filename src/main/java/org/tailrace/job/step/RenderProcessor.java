package org.tailrace.job.step;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.Map;
import org.springframework.batch.infrastructure.item.Chunk;
import org.tailrace.model.Bill;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Store;

/** Makes an invoice's PDF from the store alone. */
public final class RenderProcessor implements PrefetchingProcessor<String, Pdfs.Pdf> {
    private final Store store;
    private final BillPrinter printer;
    private Map<String, Bill> bills = Map.of();

    public RenderProcessor(Store store, BillPrinter printer) {
        this.store = store;
        this.printer = printer;
    }

    @Override
    public void beforeChunk(Chunk<String> invoices) {
        bills = store.invoices().billsToPrint(invoices.getItems()).stream()
                .collect(toMap(bill -> bill.invoice().number(), bill -> bill));
    }

    @Override
    public Pdfs.Pdf process(String invoice) {
        return Pdfs.Pdf.of(invoice, printer.print(requireNonNull(bills.get(invoice))));
    }
}
