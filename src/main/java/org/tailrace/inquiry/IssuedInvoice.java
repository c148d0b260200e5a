package org.tailrace.inquiry;

import java.util.Optional;
import java.util.function.IntFunction;
import org.tailrace.approval.WaitingDrafts;
import org.tailrace.ledger.HourlyBacking;
import org.tailrace.model.Bill;
import org.tailrace.model.Hours;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.NotFound;
import org.tailrace.store.Listings;
import org.tailrace.store.Store;

/** An issued document, with its lines and what lies behind them. */
public record IssuedInvoice(Store store, Bill bill) {

    public Listings.Listed listed() {
        String number = bill.invoice().number();
        return new Listings.Listed(
                bill.invoice(), creditNote().map(Invoice::number).orElse(""), new Listings(store).hasPdf(number));
    }

    public Optional<Invoice> creditNote() {
        return store.invoices().creditNoteOf(bill.invoice().number());
    }

    /** The bill that took the place of this one, or of the one that this reverses. */
    public Optional<String> replacement() {
        Invoice own = bill.invoice();
        String voided = own.reverses().isEmpty() ? own.number() : own.reverses();
        return store.invoices().ofAccount(own.account()).stream()
                .filter(other -> other.type() == Invoice.Type.REGULAR
                        && other.billMonth().equals(own.billMonth())
                        && !other.number().equals(voided))
                .map(Invoice::number)
                .filter(number -> store.invoices().bill(number).replaces().equals(voided))
                .findFirst();
    }

    public Optional<WaitingDrafts.Approval> approval() {
        return new WaitingDrafts(store).approvalOf(bill.invoice().number());
    }

    /** Lines count from 1. */
    public InvoiceLine line(int number) {
        requireLine(number);
        return bill.lines().get(number - 1);
    }

    public void requireLine(int number) {
        if (number < 1 || number > bill.lines().size()) {
            throw new NotFound(bill.invoice().number() + " has lines 1 to "
                    + bill.lines().size() + ", and no line " + number + ".");
        }
    }

    /** Gives the hours behind a line, by its number. The bill is computed again only once. */
    public IntFunction<Optional<Hours>> hours() {
        return new HourlyBacking(store, bill)::ofLine;
    }
}
