package org.tailrace.corrections;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailrace.delivery.Deliveries;
import org.tailrace.export.Unwritten;
import org.tailrace.ledger.CarriedElsewhere;
import org.tailrace.ledger.CreditNotes;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.policy.DateChecks;
import org.tailrace.policy.Policies;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.SetAside;
import org.tailrace.store.Store;

/** Reverses invoices with credit notes. */
public record Voids(Store store, BetweenRuns ledger) {

    /**
     * A void, and where its month was written.
     *
     * @param earlier whether an earlier command made it, and could not write the files
     * @param remarks what follows from it
     */
    public record Voided(Invoice credit, boolean earlier, List<String> doubts, List<String> remarks, Path folder) {}

    /** Voids an invoice and writes its month. If only the files are outstanding, it writes those. */
    public Voided voidAndWrite(String number, String reason, LocalDate issueDate, boolean rebill) {
        Invoice voided = store.invoices().get(number);
        YearMonth month = voided.billMonth();
        Optional<Invoice> earlier = store.invoices()
                .creditNoteOf(voided.number())
                .filter(unused -> new Unwritten(store).months().contains(month));
        Invoice credit = earlier.orElseGet(() -> voidInvoice(number, reason, issueDate, rebill));
        Path folder = ledger.exports()
                .writeAfter(
                        "Credit note " + credit.number() + " has been issued, and reverses " + voided.number(), month);
        return new Voided(
                credit,
                earlier.isPresent(),
                ledger.dates().ofCreditNote(voided, credit.issued()),
                afterVoid(voided),
                folder);
    }

    /** The credit note gets its PDF in the same transaction. Unless {@code rebill}, the month stays unbilled until a run names it. */
    public Invoice voidInvoice(String number, String reason, LocalDate issueDate, boolean rebill) {
        BillPrinter printer = ledger.exports().printer();
        return ledger.change(
                () -> {
                    Invoice voided = store.invoices().get(number);
                    if (!rebill) {
                        requireMayStayUnbilled(voided);
                    }
                    List<String> doubts = ledger.dates().ofCreditNote(voided, issueDate);
                    DateChecks.enforce(new Policies(store).current(), doubts);
                    Invoice credit = CreditNotes.reverse(store, number, reason, issueDate);
                    doubts.forEach(doubt -> store.findings()
                            .addNotice(0, credit.billMonth(), null, new Finding("", Finding.UNUSUAL_DATE, doubt)));
                    if (!rebill) {
                        new SetAside(store).add(credit.account(), credit.billMonth(), reason);
                    }
                    ledger.exports().render(printer, List.of(credit.number()));
                    new Unwritten(store).add(credit.billMonth());
                    ledger.record("void " + credit.reverses() + " with " + credit.number()
                            + (rebill ? "" : ", no rebill") + ": " + reason);
                    return credit;
                },
                false);
    }

    private void requireMayStayUnbilled(Invoice voided) {
        if (voided.type() == Invoice.Type.ADJUSTMENT) {
            throw new Refusal(voided.number() + " is an adjustment, whose true-ups would be owed again."
                    + " To cancel them for good, withdraw or correct the load that caused them.");
        }
        if (voided.type() == Invoice.Type.REGULAR) {
            var carried = CarriedElsewhere.of(store, voided.account(), voided.billMonth(), voided.number());
            carried.inWords().ifPresent(words -> {
                throw new Refusal(voided.billMonth() + " would not be left unbilled. " + words
                        + " Void that first, or let the month be billed afresh. Nothing was issued.");
            });
        }
    }

    private List<String> afterVoid(Invoice voided) {
        YearMonth month = voided.billMonth();
        String customer = voided.customer().id();
        List<String> remarks = new ArrayList<>();
        if (voided.type() != Invoice.Type.REGULAR) {
            remarks.add("Its true-ups are pending again, as far as they are still due.");
        } else if (new SetAside(store).of(month).containsKey(voided.account())) {
            remarks.add(month + " stays unbilled for " + customer + ", until a run names that month.");
        } else {
            remarks.add("The next run bills " + month + " afresh for " + customer + ".");
        }
        if (new Deliveries(store)
                .of(voided.number()).stream().anyMatch(attempt -> attempt.state() != Deliveries.State.FAILED)) {
            remarks.add("It has been mailed, or may have been, so send the credit note too.");
        }
        return remarks;
    }
}
