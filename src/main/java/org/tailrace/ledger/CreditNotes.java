package org.tailrace.ledger;

import java.time.LocalDate;
import java.util.List;
import org.tailrace.ledger.trueup.CorrectingLines;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Posting;
import org.tailrace.model.Refusal;
import org.tailrace.store.NewInvoices;
import org.tailrace.store.Store;

/** Voids invoices. Nothing issued is changed: a credit note reverses it, line for line. */
public final class CreditNotes {
    private CreditNotes() {}

    /** The caller holds the run lock and a transaction. */
    public static Invoice reverse(Store store, String number, String reason, LocalDate issueDate) {
        Bill voided = store.invoices().bill(number);
        Invoice invoice = voided.invoice();
        if (invoice.type() == Invoice.Type.CREDIT_NOTE) {
            throw new Refusal(invoice.number() + " is a credit note, which cannot be voided. Run " + invoice.billMonth()
                    + " to bill the month afresh.");
        }
        if (invoice.type() == Invoice.Type.LATE_CHARGE) {
            throw new Refusal(
                    invoice.number()
                            + " bills late charges, which would only accrue again. Correct the payments or the rates, and `tailrace late-charges` credits the difference.");
        }
        store.invoices().creditNoteOf(invoice.number()).ifPresent(credit -> {
            throw new Refusal(invoice.number() + " is already void: credit note " + credit.number() + " reversed it on "
                    + credit.issued() + ".");
        });

        NewInvoices issuing = new NewInvoices(store, null);
        Invoice credit = new Invoice(
                issuing.nextNumber(invoice.biller(), invoice.load()),
                Invoice.Type.CREDIT_NOTE,
                invoice.biller(),
                invoice.customer(),
                invoice.billMonth(),
                issueDate,
                null,
                invoice.total().negate(),
                invoice.load(),
                invoice.number(),
                reason);
        List<InvoiceLine> lines = voided.lines().stream()
                .map(line -> CorrectingLines.reversal(invoice, line))
                .toList();
        List<Posting> journal = store.invoices().postings(invoice.number()).stream()
                .map(posting -> new Posting(
                        posting.account(), posting.amount().negate(), posting.memo() + ", void of " + invoice.number()))
                .toList();
        issuing.add(new Bill(credit, lines, Backing.NONE, List.of()), journal, "");
        issuing.save();

        TrueUps.reopen(store, voided);
        if (invoice.type() == Invoice.Type.REGULAR) {
            store.settlements().markVoided(invoice.account(), invoice.billMonth());
            // An adjustment that was drafted against it has nothing left to adjust.
            store.drafts().discardWaiting(invoice.billMonth(), List.of(invoice.account()));
            store.findings().removeHolds(invoice.billMonth(), invoice.account());
        }
        return credit;
    }
}
