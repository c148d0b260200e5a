package org.tailrace.receivables;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Biller;
import org.tailrace.model.Charge;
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
 * @param journal gives a document's entry, on a receivable if its account has one yet
 * @param gate whether a document may be issued
 */
public record LateChargeIssuer(
        Store store, Snapshot inputs, BiFunction<Bill, Optional<String>, List<Posting>> journal, Predicate<Bill> gate) {

    /** {@code kept} are those that the gate stopped, and {@code doubts} are for the person who asked. */
    public record Issued(List<Bill> documents, List<Bill> kept, List<String> doubts) {}

    private record Owed(Standing standing, List<Charge> lines) {}

    /** {@code today} tells a date that was billed by mistake, which may be taken back, from one that has passed. */
    public Issued issue(List<Account> chosen, LocalDate through, LocalDate issueDate, LocalDate today) {
        new Disputes(store).waitForTurn();
        Receivables receivables = new Receivables(store, inputs);
        List<Owed> owed = new ArrayList<>();
        Standings.requireKnown(receivables.each(chosen, book -> {
            requireNotBefore(book.book(), through, today);
            Standing standing = book.book().asOf(through);
            owed.add(new Owed(standing, book.lateChargesOwed(standing)));
        }));
        NewInvoices issuing = new NewInvoices(store, null);
        List<Bill> documents = new ArrayList<>();
        List<Bill> kept = new ArrayList<>();
        Set<String> doubts = new LinkedHashSet<>();
        for (Owed each : owed.stream().filter(each -> !each.lines.isEmpty()).toList()) {
            Biller provider = each.standing.book().account().biller();
            Bill bill = document(issuing.nextNumber(provider, inputs.load()), each, issueDate);
            if (gate.test(bill)) {
                issuing.add(bill, journal.apply(bill, receivableOf(each)), "");
                documents.add(bill);
            } else {
                kept.add(bill);
            }
            each.standing.accruals().flatMap(Accrual::doubts).forEach(doubts::add);
            if (bill.invoice().total().signum() > 0) {
                receivables.untracked(provider).ifPresent(doubts::add);
                receivables.unmatchedBy(through).ifPresent(doubts::add);
            }
        }
        issuing.save();
        documents.forEach(
                bill -> new LateCharges(store).recordThrough(bill.invoice().number(), through));
        return new Issued(documents, kept, List.copyOf(doubts));
    }

    /** That of the invoice which bore them. An opening item has no entry, so the account's first document stands in. */
    private Optional<String> receivableOf(Owed owed) {
        return Stream.concat(
                        Stream.of(owed.lines.get(0).item()),
                        owed.standing.book().documents().stream().limit(1).map(Invoice::number))
                .flatMap(number -> store.invoices().postings(number).stream())
                .findFirst()
                .map(Posting::account);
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
        return new Bill(
                new Invoice(
                        number,
                        Invoice.Type.LATE_CHARGE,
                        book.account().biller(),
                        book.addressee(inputs.registers()),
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
