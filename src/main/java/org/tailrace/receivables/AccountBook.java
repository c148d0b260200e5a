package org.tailrace.receivables;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;

/**
 * All that bears on what one account owes. What is open on a date is a pure function of it.
 *
 * @param documents in the order of their numbers
 * @param lateChargesOn for each document of late charges, the invoices that bore them
 * @param disputes in the order in which they were noted
 */
public record AccountBook(
        Account account,
        List<Invoice> documents,
        Map<String, Set<String>> lateChargesOn,
        List<Payment> payments,
        List<Dispute> disputes,
        Function<Invoice, LateTerms> terms) {

    /** As it stood before a document was issued. One that it does not have, such as a draft, comes last. */
    public AccountBook before(String number) {
        return new AccountBook(
                account,
                documents.stream()
                        .takeWhile(document -> !document.number().equals(number))
                        .toList(),
                lateChargesOn,
                payments,
                disputes,
                terms);
    }

    /** Throws {@link LateTerms.Unknown} if an invoice has accrued at a rate that is not loaded. */
    public Standing asOf(LocalDate day) {
        List<Invoice> issued = documents.stream()
                .filter(document -> !document.issued().isAfter(day))
                .toList();
        Set<String> voided = issued.stream().map(Invoice::reverses).collect(toSet());
        List<Invoice> standing = issued.stream()
                .filter(document ->
                        (document.type() == Invoice.Type.REGULAR || document.type() == Invoice.Type.ADJUSTMENT)
                                && !voided.contains(document.number()))
                .toList();
        Walk walk = new Walk();
        // The sort is stable, so on one day the documents come first.
        Stream.of(
                        standing.stream()
                                .filter(invoice -> invoice.total().signum() > 0)
                                .map(invoice -> new Step(invoice.issued(), () -> walk.issue(invoice))),
                        standing.stream()
                                .filter(invoice -> invoice.total().signum() < 0)
                                .map(Money::of)
                                .map(walk::step),
                        payments.stream()
                                .filter(payment -> !payment.received().isAfter(day))
                                .map(Money::of)
                                .map(walk::step))
                .flatMap(steps -> steps)
                .sorted(comparing(Step::day))
                .forEachOrdered(step -> step.take.run());
        walk.debts.forEach(debt -> debt.accrueThrough(day));
        return new Standing(
                this,
                day,
                List.copyOf(walk.debts),
                walk.credit.stream().map(Money::amount).reduce(new BigDecimal("0.00"), BigDecimal::add));
    }

    private record Step(LocalDate day, Runnable take) {}

    private final class Walk {

        /** By due date, and then by number. */
        private final List<Debt> debts = new ArrayList<>();

        private final Deque<Money> credit = new ArrayDeque<>();

        Step step(Money money) {
            return new Step(money.day(), () -> receive(money));
        }

        void issue(Invoice invoice) {
            Debt debt = new Debt(invoice, terms.apply(invoice));
            debts.add(debt);
            debts.sort(comparing(Debt::due)
                    .thenComparing(each -> each.invoice().number().length())
                    .thenComparing(each -> each.invoice().number()));
            while (debt.isOpen() && !credit.isEmpty()) {
                Money oldest = credit.pop();
                BigDecimal left = debt.receive(oldest, oldest.amount(), invoice.issued(), true);
                if (left.signum() > 0) {
                    credit.push(oldest.withOnly(left));
                }
            }
        }

        private void receive(Money money) {
            Set<String> charged = lateChargesOn.getOrDefault(money.names(), Set.of());
            BigDecimal left = money.amount();
            for (Debt debt : debts) {
                String number = debt.invoice().number();
                left = number.equals(money.names()) || charged.contains(number)
                        ? debt.receive(money, left, money.day(), charged.isEmpty())
                        : left;
            }
            for (Debt debt : debts) {
                left = debt.receive(money, left, money.day(), true);
            }
            if (left.signum() > 0) {
                credit.add(money.withOnly(left));
            }
        }
    }
}
