package org.tailrace.inquiry;

import java.util.Locale;
import java.util.Optional;
import org.tailrace.approval.WaitingDrafts;
import org.tailrace.ledger.HourlyBacking;
import org.tailrace.model.Bill;
import org.tailrace.model.Hours;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.NotFound;
import org.tailrace.store.Listings;
import org.tailrace.store.Store;

/** An issued invoice that an address names. Files are named from what the store holds, never from the address. */
public record IssuedInvoice(Store store, Bill bill) {
    public static Invoice head(Store store, String number) {
        return store.invoices()
                .find(number.toUpperCase(Locale.ROOT))
                .orElseThrow(() -> new NotFound("There is no invoice " + number + "."));
    }

    public static IssuedInvoice find(Store store, String number) {
        return new IssuedInvoice(
                store, store.invoices().bill(head(store, number).number()));
    }

    public Listings.Listed listed() {
        String number = bill.invoice().number();
        return new Listings.Listed(
                bill.invoice(),
                store.invoices().creditNoteOf(number).map(Invoice::number).orElse(""),
                new Listings(store).hasPdf(number));
    }

    public Optional<WaitingDrafts.Approval> approval() {
        return new WaitingDrafts(store).approvalOf(bill.invoice().number());
    }

    /** Lines count from 1. */
    public InvoiceLine line(int number) {
        if (number < 1 || number > bill.lines().size()) {
            throw new NotFound(bill.invoice().number() + " has lines 1 to "
                    + bill.lines().size() + ", and no line " + number + ".");
        }
        return bill.lines().get(number - 1);
    }

    public Optional<Hours> hours(int number) {
        line(number);
        return new HourlyBacking(store, bill).ofLine(number);
    }
}
