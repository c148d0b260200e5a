package org.tailrace.receivables;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.tailrace.model.Account;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Biller;
import org.tailrace.model.Charge;
import org.tailrace.model.Customer;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Posting;
import org.tailrace.model.Refusal;
import org.tailrace.store.NewInvoices;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/**
 * Issues the late charges that have accrued and are not yet billed. The caller holds the run lock and a transaction.
 *
 * @param journal gives a document's entry, when it is owed on a receivable
 */
public record LateChargeIssuer(Store store, Snapshot inputs, BiFunction<Bill, String, List<Posting>> journal) {

    /** {@code doubts} are for the person who asked. */
    public record Issued(List<Bill> documents, List<String> doubts) {}

    private record Owed(Standing standing, List<Charge> lines) {}

    /** {@code today} tells a date that was billed by mistake, which may be taken back, from one that has passed. */
    public Issued issue(List<Account> chosen, LocalDate through, LocalDate issueDate, LocalDate today) {
        Receivables receivables = new Receivables(store, inputs);
        List<Owed> owed = receivables.each(chosen, book -> {
            requireNotBefore(book.book(), through, today);
            Standing standing = book.book().asOf(through);
            return new Owed(standing, book.lateChargesOwed(standing));
        });
        NewInvoices issuing = new NewInvoices(store, null);
        List<Bill> documents = new ArrayList<>();
        Set<String> doubts = new LinkedHashSet<>();
        for (Owed each : owed.stream().filter(each -> !each.lines.isEmpty()).toList()) {
            Biller provider = each.standing.book().account().biller();
            Bill bill = document(issuing.nextNumber(provider, inputs.load()), each, issueDate);
            // They are owed on the same receivable as the invoice that bore them.
            String receivable =
                    store.invoices().postings(each.lines.get(0).item()).get(0).account();
            issuing.add(bill, journal.apply(bill, receivable), "");
            documents.add(bill);
            each.standing.accruals().flatMap(Accrual::doubts).forEach(doubts::add);
            if (bill.invoice().total().signum() > 0) {
                receivables.untracked(provider).ifPresent(doubts::add);
            }
        }
        issuing.save();
        documents.forEach(
                bill -> new LateCharges(store).recordThrough(bill.invoice().number(), through));
        return new Issued(documents, List.copyOf(doubts));
    }

    /** An earlier date would credit what was rightly billed. */
    private void requireNotBefore(AccountBook book, LocalDate through, LocalDate today) {
        book.documents().stream()
                .filter(document -> document.type() == Invoice.Type.LATE_CHARGE)
                .reduce((earlier, later) -> later)
                .ifPresent(last -> new LateCharges(store)
                        .through(last.number())
                        .filter(billed -> billed.isAfter(through) && !billed.isAfter(today))
                        .ifPresent(billed -> {
                            throw new Refusal(last.number() + " has billed the late charges of "
                                    + book.account().customer() + " through " + billed
                                    + ". Give that date or a later one. Nothing was issued.");
                        }));
    }

    private Bill document(String number, Owed owed, LocalDate issueDate) {
        AccountBook book = owed.standing.book();
        YearMonth month = YearMonth.from(owed.standing.asOf());
        List<InvoiceLine> lines = owed.lines.stream()
                .map(line -> new InvoiceLine(month, line, null))
                .toList();
        Customer customer = inputs.registers()
                .customer(book.account().customer())
                .orElseGet(
                        () -> book.documents().get(book.documents().size() - 1).customer());
        return new Bill(
                new Invoice(
                        number,
                        Invoice.Type.LATE_CHARGE,
                        book.account().biller(),
                        customer,
                        month,
                        issueDate,
                        null,
                        InvoiceLine.total(lines),
                        inputs.load(),
                        "",
                        ""),
                lines,
                Backing.NONE,
                List.of());
    }
}
