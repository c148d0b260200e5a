package org.tailrace.office;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.delivery.Deliveries;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Invoice;
import org.tailrace.posting.Batches;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.Dispute;

/**
 * What has become of a document since it was issued.
 *
 * @param open in words; empty if it is no open item, or its provider's payments are not tracked
 * @param dispute null unless one stands
 */
public record InvoiceAfterwards(
        List<Deliveries.Attempt> deliveries,
        @Nullable Integer batch,
        String open,
        boolean disputable,
        @Nullable Dispute dispute) {

    public static InvoiceAfterwards of(Office office, IssuedInvoice issued) {
        Invoice invoice = issued.bill().invoice();
        boolean item = invoice.due() != null
                && invoice.total().signum() > 0
                && issued.creditNote().isEmpty();
        Books books = office.books();
        return new InvoiceAfterwards(
                new Deliveries(office.store()).of(invoice.number()),
                new Batches(office.store()).batchOf(invoice.number()).orElse(null),
                item ? books.openOn(invoice) : "",
                item,
                books.disputes()
                        .last(invoice)
                        .filter(last -> item && last.amount().signum() > 0)
                        .orElse(null));
    }
}
