package org.tailrace.job.step;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.Chunk;
import org.tailrace.export.BillRenderer;
import org.tailrace.export.RatedHours;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Makes an invoice's PDF from the store, and from the hours that rating has left at hand. */
public final class RenderProcessor implements PrefetchingProcessor<String, Pdfs.Pdf> {
    private final Store store;
    private final Snapshots snapshots;
    private final BillPrinter printer;
    private final RatedHours rated;
    private @Nullable BillRenderer chunk;

    public RenderProcessor(Store store, Snapshots snapshots, BillPrinter printer, RatedHours rated) {
        this.store = store;
        this.snapshots = snapshots;
        this.printer = printer;
        this.rated = rated;
    }

    @Override
    public void beforeChunk(Chunk<String> invoices) {
        chunk = new BillRenderer(store, snapshots, printer, store.invoices().billsToPrint(invoices.getItems()));
    }

    @Override
    public Pdfs.Pdf process(String invoice) {
        return requireNonNull(chunk).render(invoice, rated);
    }
}
