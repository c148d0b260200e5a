package org.tailrace.job.step;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemWriter;
import org.tailrace.export.BillRenderer;
import org.tailrace.export.ForgottenBills;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.store.Store;

/** Issues a chunk through another writer, and rolls it back if it gives a {@linkplain ForgottenBills forgotten} number to a different bill. */
public final class SameBillWriter implements ItemWriter<Account> {
    private final ItemWriter<Account> issuer;
    private final Store store;
    private final PinnedInputs inputs;
    private final StepSettings settings;
    private @Nullable ForgottenBills forgotten;

    public SameBillWriter(ItemWriter<Account> issuer, Store store, PinnedInputs inputs, StepSettings settings) {
        this.issuer = issuer;
        this.store = store;
        this.inputs = inputs;
        this.settings = settings;
    }

    @Override
    public void write(Chunk<? extends Account> accounts) throws Exception {
        if (forgotten == null) {
            forgotten = ForgottenBills.in(settings.out(), store);
        }
        issuer.write(accounts);
        forgotten.requireSame(numbers -> {
            List<Bill> bills = store.invoices().billsToPrint(numbers);
            BillRenderer renderer = new BillRenderer(store, inputs.snapshots(), settings.printer(), bills);
            return numbers.stream().map(renderer::render).toList();
        });
    }
}
