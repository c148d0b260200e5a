package org.tailrace.office;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.delivery.Deliveries;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Invoice;
import org.tailrace.posting.Batches;
import org.tailrace.receivables.ItemHistory;

/** What has become of a document since it was issued. */
public record InvoiceAfterwards(
        List<Deliveries.Attempt> deliveries, @Nullable Integer batch, ItemHistory money) {

    public static InvoiceAfterwards of(Office office, IssuedInvoice issued) {
        Invoice invoice = issued.bill().invoice();
        return new InvoiceAfterwards(
                new Deliveries(office.store()).of(invoice.number()),
                new Batches(office.store()).batchOf(invoice.number()).orElse(null),
                office.books().historyOf(invoice));
    }
}
