package org.tailrace.intake.master;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Payment;
import org.tailrace.model.Register;

/** What is odd about the payments that a load adds or changes. Each may well be right, so it is loaded. */
final class PaymentDoubts {

    private static final int DAYS_APART = 3;

    /** From a clerk's entry of a check to the bank's. */
    private static final int DAYS_TO_CLEAR = 10;

    private record Entered(LocalDate day, boolean byTheBank) {}

    /** What a payment is looked up by: its invoice, its day or its reference. */
    private record Mark(Payment.Kind kind, BigDecimal amount, boolean namesInvoice, Object trait) {}

    private final Cashbook before;
    private final Payers payers;
    private final List<Finding> notices = new ArrayList<>();

    /** The payments so far, under each of the marks by which two look alike. */
    private final Map<Mark, Payment> marked = new HashMap<>();

    private PaymentDoubts(Cashbook before, Payers payers) {
        this.before = before;
        this.payers = payers;
    }

    /** {@code payers} has the registers as the load leaves them. */
    static List<Finding> of(Cashbook before, Payers payers) {
        PaymentDoubts doubts = new PaymentDoubts(before, payers);
        payers.registers().cashbook().payments().values().forEach(doubts::ofAccount);
        return doubts.notices;
    }

    private void ofAccount(List<Payment> payments) {
        Map<Boolean, List<Payment>> known = payments.stream()
                .collect(partitioningBy(payment ->
                        earlier(payment).filter(old -> isSame(old, payment)).isPresent()));
        List<Payment> changed = requireNonNull(known.get(false));
        if (changed.isEmpty()) {
            return;
        }
        marked.clear();
        requireNonNull(known.get(true)).forEach(this::mark);
        for (Payment payment : changed) {
            replaced(payment);
            duplicate(payment);
            oddDate(payment);
            mark(payment);
        }
    }

    private Optional<Payment> earlier(Payment payment) {
        return before.row(payment.id())
                .filter(old -> !old.flag("cancelled") && !old.text("customer").isEmpty())
                .map(Payment::of);
    }

    private static boolean isSame(Payment old, Payment now) {
        return old.account().equals(now.account())
                && old.received().equals(now.received())
                && old.amount().compareTo(now.amount()) == 0
                && old.kind() == now.kind();
    }

    /** A correction mends one cell, and another payment differs in more. */
    private void replaced(Payment now) {
        earlier(now)
                .filter(unused -> !isOfTheBank(now))
                .filter(old -> !old.account().equals(now.account())
                        || old.kind() != now.kind()
                        || Stream.of(
                                                old.received().equals(now.received()),
                                                old.amount().compareTo(now.amount()) == 0,
                                                old.invoice().equals(now.invoice()))
                                        .filter(same -> !same)
                                        .count()
                                > 1)
                .ifPresent(
                        old -> notice(
                                "payment-replaced",
                                "Payment " + now.id() + " was " + words(old) + " (" + old.source() + "), and is now "
                                        + words(now) + " (" + now.source()
                                        + "). If they are two payments, withdraw this load and give the new one an id of its own."));
        payers.registers()
                .entry(Register.BANK, List.of(now.id()))
                .filter(receipt -> receipt.dollars("amount").compareTo(now.amount()) != 0 && !hasItsRest(receipt, now))
                .ifPresent(receipt -> notice(
                        "payment-replaced",
                        "Payment " + now.id() + " (" + now.source() + ") is " + Decimals.dollars(now.amount())
                                + ", and the bank has " + Decimals.dollars(receipt.dollars("amount"))
                                + ". If you are dividing it, load the rest under a new id."));
    }

    /** Whether the payments that were entered by hand for its day make up the rest of a divided receipt. */
    private boolean hasItsRest(Entry receipt, Payment part) {
        BigDecimal rest = receipt.dollars("amount").subtract(part.amount());
        List<Payment> others = payers.registers().cashbook().payments().values().stream()
                .flatMap(List::stream)
                .filter(other -> other.received().equals(part.received())
                        && other.kind() == Payment.Kind.PAYMENT
                        && !isOfTheBank(other))
                .toList();
        return Stream.concat(others.stream().map(Payment::amount), Stream.of(Decimals.sum(others, Payment::amount)))
                .anyMatch(amount -> amount.compareTo(rest) == 0);
    }

    private void mark(Payment payment) {
        for (Object trait : List.of(
                payment.invoice(),
                payment.received(),
                referenceOf(payment),
                new Entered(payment.received(), isOfTheBank(payment)))) {
            marked.putIfAbsent(
                    new Mark(
                            payment.kind(), payment.amount(), !payment.invoice().isEmpty(), trait),
                    payment);
        }
    }

    /** In a list, so that it is never taken for an invoice. */
    private static List<String> referenceOf(Payment payment) {
        return List.of(payment.reference().toLowerCase(Locale.ROOT));
    }

    /** Of one amount, two are alike if they name the same invoice. If either names none, they are if they are days apart or share a reference. */
    private void duplicate(Payment payment) {
        List<Object> near = new ArrayList<>(around(payment, DAYS_APART).toList());
        if (!payers.registers().entries(Register.BANK).isEmpty()) {
            boolean byTheBank = isOfTheBank(payment);
            around(payment, DAYS_TO_CLEAR).forEach(day -> near.add(new Entered(day, !byTheBank)));
        }
        if (!payment.reference().isEmpty() && !isOfTheBank(payment)) {
            near.add(referenceOf(payment));
        }
        List<Object> ofNamed = payment.invoice().isEmpty() ? near : List.of(payment.invoice());
        Stream.concat(
                        ofNamed.stream().map(trait -> new Mark(payment.kind(), payment.amount(), true, trait)),
                        near.stream().map(trait -> new Mark(payment.kind(), payment.amount(), false, trait)))
                .flatMap(mark -> Stream.ofNullable(marked.get(mark)))
                .findFirst()
                .ifPresent(other -> notice(
                        "duplicate-payment",
                        "Payment " + payment.id() + " (" + payment.source() + ") looks like " + other.id() + " ("
                                + other.source() + "): " + words(payment)
                                + ". Both count. If they are one payment, cancel one."));
    }

    private static Stream<LocalDate> around(Payment payment, int days) {
        return payment.received().minusDays(days).datesUntil(payment.received().plusDays(days + 1));
    }

    /** Its text is then the same in every month. */
    private boolean isOfTheBank(Payment payment) {
        return payers.registers().entry(Register.BANK, List.of(payment.id())).isPresent();
    }

    private void oddDate(Payment payment) {
        Optional<String> doubt = payment.received().isAfter(LocalDate.now(ZoneOffset.MAX))
                ? Optional.of("after today")
                : payment.invoices().stream()
                        .flatMap(number -> payers.item(number).stream())
                        .filter(invoice -> invoice.issued().isAfter(payment.received()))
                        .findFirst()
                        .map(invoice -> "before " + invoice.number() + " was issued on " + invoice.issued());
        doubt.ifPresent(when -> notice(
                Finding.UNUSUAL_DATE,
                "Payment " + payment.id() + " (" + payment.source() + ") is dated " + payment.received() + ", " + when
                        + ". If that is a slip, load it again with the right date."));
    }

    private void notice(String code, String reason) {
        notices.add(new Finding("", code, reason));
    }

    private static String words(Payment payment) {
        return (payment.kind() == Payment.Kind.PAYMENT
                        ? ""
                        : "a " + payment.kind().id() + " of ") + Decimals.dollars(payment.amount()) + " from "
                + payment.account().customer() + " to "
                + payment.account().biller().id() + " on " + payment.received();
    }
}
