package org.tailrace.receivables;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tailrace.model.Customer;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;

/** One pass over an account by date, which puts each payment and credit where it belongs. */
final class Walk {

    /** A document or a payment, and what it does. */
    private record Step(LocalDate day, Object of, Runnable take) {}

    private final AccountBook book;
    private final List<Waiver> waivers;
    private final BiFunction<Debt, LocalDate, BigDecimal> contested;
    private final Deque<Step> steps;

    /** By due date, and then by number. */
    private final List<Debt> debts = new ArrayList<>();

    private final Map<String, Debt> byNumber = new HashMap<>();
    private final Deque<Money> credit = new ArrayDeque<>();

    /**
     * @param items the invoices that stand, in the order in which they count
     * @param contested how much of a debt's principal is paid last, on a day
     */
    Walk(
            AccountBook book,
            List<Invoice> items,
            List<Waiver> waivers,
            BiFunction<Debt, LocalDate, BigDecimal> contested) {
        this.book = book;
        this.waivers = List.copyOf(waivers);
        this.contested = contested;
        // The sort is stable, so on one day the documents come first.
        this.steps = Stream.concat(
                        items.stream().map(item -> new Step(item.issued(), item, () -> issue(item))),
                        book.payments().stream()
                                .map(payment -> new Step(payment.received(), payment, () -> book(payment))))
                .sorted(comparing(Step::day))
                .collect(toCollection(ArrayDeque::new));
    }

    /** Goes on until a document is next, and gives the unpaid principal of an invoice then. */
    BigDecimal principalBefore(Invoice document, String invoice) {
        while (!requireNonNull(steps.peek()).of.equals(document)) {
            steps.pop().take.run();
        }
        Debt debt = byNumber.get(invoice);
        return debt == null ? Standing.NOTHING : debt.principal();
    }

    Standing through(LocalDate day) {
        steps.stream().takeWhile(step -> !step.day.isAfter(day)).forEachOrdered(step -> step.take.run());
        debts.forEach(debt -> debt.accrueThrough(day));
        return new Standing(
                book, day, List.copyOf(debts), Standing.sum(credit.stream().map(Money::amount)));
    }

    private void issue(Invoice invoice) {
        if (invoice.total().signum() > 0) {
            owe(invoice, true);
        } else if (invoice.total().signum() < 0) {
            Money money = Money.of(invoice);
            BigDecimal left = money.amount();
            for (Waiver waiver : waivers) {
                left = waiver.carrier().equals(invoice)
                        ? requireNonNull(byNumber.get(waiver.invoice())).correct(money, left, waiver)
                        : left;
            }
            spread(money, left);
        }
    }

    private void owe(Invoice invoice, boolean bearsCharges) {
        Debt debt = new Debt(
                book.terms().apply(invoice),
                waivers.stream()
                        .filter(waiver -> waiver.invoice().equals(invoice.number()))
                        .toList(),
                bearsCharges);
        debts.add(debt);
        debts.sort(comparing(Debt::due)
                .thenComparing(each -> each.invoice().number().length())
                .thenComparing(each -> each.invoice().number()));
        byNumber.put(invoice.number(), debt);
        while (debt.isOpen() && !credit.isEmpty()) {
            Money oldest = credit.pop();
            BigDecimal left = debt.receive(oldest, oldest.amount(), invoice.issued(), ZERO);
            if (left.signum() > 0) {
                credit.push(oldest.withOnly(left));
            }
        }
    }

    private void book(Payment payment) {
        switch (payment.kind()) {
            case PAYMENT -> receive(Money.of(payment));
            case WRITE_OFF ->
                Optional.ofNullable(byNumber.get(payment.invoice()))
                        .ifPresent(debt -> debt.writeOff(Money.of(payment)));
            case REFUND -> refund(payment);
        }
    }

    /** Money that names a document of late charges goes to those charges alone, on the invoices that bore them. */
    private void receive(Money money) {
        Set<String> charged = money.names().stream()
                .flatMap(name -> book.lateChargesOn().getOrDefault(name, Set.of()).stream())
                .collect(toSet());
        BigDecimal left = money.amount();
        for (Debt debt : debts) {
            if (money.names().contains(debt.invoice().number())) {
                left = debt.receive(money, left, money.day(), ZERO);
            } else if (charged.contains(debt.invoice().number())) {
                left = debt.receive(money, left, money.day(), debt.principal());
            }
        }
        spread(money, left);
    }

    /** To the earliest due, and to what is contested last. The rest is credit. */
    private void spread(Money money, BigDecimal amount) {
        BigDecimal left = amount;
        for (Debt debt : debts) {
            if (left.signum() > 0 && debt.isOpen()) {
                BigDecimal spared = contested.apply(debt, money.day());
                left = spared.compareTo(debt.principal()) < 0 ? debt.receive(money, left, money.day(), spared) : left;
            }
        }
        for (Debt debt : debts) {
            left = debt.receive(money, left, money.day(), ZERO);
        }
        if (left.signum() > 0) {
            credit.add(money.withOnly(left));
        }
    }

    /** It takes the credit as a debt would. If that has gone since, as with a returned check, the rest is owed back, with no late charge. */
    private void refund(Payment refund) {
        String customer = refund.account().customer();
        LocalDate day = refund.received();
        owe(
                new Invoice(
                        refund.name(),
                        Invoice.Type.ADJUSTMENT,
                        refund.account().biller(),
                        new Customer(customer, customer, "", "", ""),
                        YearMonth.from(day),
                        day,
                        day,
                        refund.amount(),
                        0,
                        "",
                        ""),
                false);
    }
}
