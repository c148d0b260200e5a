package org.tailrace.web.page;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.delivery.Deliveries;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.posting.Batches;
import org.tailrace.receivables.Dispute;
import org.tailrace.receivables.Disputing;
import org.tailrace.receivables.Receivables;
import org.tailrace.store.Listings;
import org.tailrace.store.Store;

/**
 * What has become of a document since it was issued.
 *
 * @param open in words; empty if it is no open item, or its provider's payments are not tracked
 * @param dispute null unless one stands
 */
record InvoiceAfterwards(
        List<Deliveries.Attempt> deliveries,
        @Nullable Integer batch,
        String open,
        boolean disputable,
        @Nullable Dispute dispute) {

    static InvoiceAfterwards of(Store store, CurrentInputs inputs, Listings.Listed listed) {
        Invoice invoice = listed.invoice();
        boolean item = invoice.due() != null
                && invoice.total().signum() > 0
                && listed.reversedBy().isEmpty();
        Receivables receivables = new Receivables(store, inputs.inquiry().inputs());
        return new InvoiceAfterwards(
                new Deliveries(store).of(invoice.number()),
                new Batches(store).batchOf(invoice.number()).orElse(null),
                item && receivables.tracks(invoice.biller()) ? open(receivables, invoice, inputs.today()) : "",
                item,
                new Disputing(store)
                        .last(invoice)
                        .filter(last -> item && last.amount().signum() > 0)
                        .orElse(null));
    }

    private static String open(Receivables receivables, Invoice invoice, LocalDate today) {
        try {
            return receivables.asOf(List.of(invoice.account()), today).get(0).debts().stream()
                    .filter(debt -> debt.invoice().number().equals(invoice.number()))
                    .map(debt -> !debt.isOpen()
                            ? "Paid in full"
                            : Decimals.dollars(debt.open())
                                    + (debt.daysLate(today) == 0
                                            ? ""
                                            : ", " + Decimals.count(debt.daysLate(today), "day") + " late"))
                    .findFirst()
                    .orElse("");
        } catch (Refusal unknown) {
            return "Not known until an interest rate is loaded";
        }
    }
}
