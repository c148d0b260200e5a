package org.tailrace.job.step;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.store.Store;

/** The numbers of the month's invoices that have no PDF yet. */
public final class RenderReader extends RemainingItemReader<String> {
    private final Store store;
    private final YearMonth month;

    public RenderReader(Store store, YearMonth month) {
        this.store = store;
        this.month = month;
    }

    @Override
    List<String> remaining() {
        return store.pdfs().unrendered(month);
    }

    @Override
    String key(String invoice) {
        return invoice;
    }
}
