package org.tailrace.receivables;

import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Customer;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Registers;

/**
 * All that bears on what one account owes. What is open on a date is a pure function of it.
 *
 * @param documents in the order of their numbers
 * @param opening the items that it brought from an earlier system
 * @param lateChargesOn for each document of late charges, the invoices that bore them
 * @param payments with refunds and write-offs, by date
 * @param disputes in the order in which they were noted
 */
public record AccountBook(
        Account account,
        List<Invoice> documents,
        List<Invoice> opening,
        Map<String, Set<String>> lateChargesOn,
        List<TrueUp> trueUps,
        List<Payment> payments,
        List<Dispute> disputes,
        Function<Invoice, LateTerms> terms) {

    /** As it stood before a document was issued. One that it does not have, such as a draft, comes last. */
    public AccountBook before(String number) {
        return withDocuments(documents.stream()
                .takeWhile(document -> !document.number().equals(number))
                .toList());
    }

    public AccountBook withDocuments(List<Invoice> only) {
        return new AccountBook(account, only, opening, lateChargesOn, trueUps, payments, disputes, terms);
    }

    public AccountBook withPayments(List<Payment> only) {
        return new AccountBook(account, documents, opening, lateChargesOn, trueUps, only, disputes, terms);
    }

    AccountBook knowing(List<TrueUp> ofTrueUps, List<Dispute> ofDisputes) {
        return new AccountBook(account, documents, opening, lateChargesOn, ofTrueUps, payments, ofDisputes, terms);
    }

    /** Throws {@link LateTerms.Unknown} if an invoice has accrued at a rate that is not loaded. */
    public Standing asOf(LocalDate day) {
        return new Corrections(this, day).standing();
    }

    /** The opening items, invoices and adjustments that are issued by a day, and not void by then. */
    Stream<Invoice> itemsOn(LocalDate day) {
        Set<String> voided = documents.stream()
                .filter(document -> !document.issued().isAfter(day))
                .map(Invoice::reverses)
                .collect(toSet());
        return Stream.concat(opening.stream(), documents.stream())
                .filter(item -> item.type() == Invoice.Type.REGULAR || item.type() == Invoice.Type.ADJUSTMENT)
                .filter(item -> !item.issued().isAfter(day) && !voided.contains(item.number()));
    }

    /** The note that stands on a day. It may be one that settles. */
    Optional<Dispute> lastDispute(String invoice, LocalDate day) {
        return disputes.stream()
                .filter(dispute ->
                        dispute.invoice().equals(invoice) && !dispute.day().isAfter(day))
                .reduce((earlier, later) -> later);
    }

    /** As the registers have it, or else as it was last addressed. */
    public Customer addressee(Registers registers) {
        return registers
                .customer(account.customer())
                .or(() -> documents.stream().reduce((earlier, later) -> later).map(Invoice::customer))
                .orElse(new Customer(account.customer(), account.customer(), "", "", ""));
    }
}
