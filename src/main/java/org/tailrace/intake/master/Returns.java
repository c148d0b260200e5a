package org.tailrace.intake.master;

import static java.util.stream.Collectors.toSet;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Payment;

/** Finds the receipt that a debit of the bank takes back. */
final class Returns {

    /** How long a refund may take to reach the bank. */
    private static final int DAYS_TO_CLEAR = 30;

    private final Cashbook cashbook;
    private final List<Entry> refunds;
    private final Consumer<Finding> notices;

    /** By their amount. */
    private final Map<String, List<Entry>> returnable = new HashMap<>();

    Returns(Cashbook cashbook, Consumer<Finding> notices) {
        this.cashbook = cashbook;
        this.notices = notices;
        this.refunds = cashbook.standing()
                .filter(row -> row.text("kind").equals(Payment.Kind.REFUND.id()))
                .toList();
    }

    void mayCome(Entry receipt) {
        returnable
                .computeIfAbsent(receipt.text("amount"), unused -> new ArrayList<>())
                .add(receipt);
    }

    /** The id of the receipt that a returned item cancels, if it is safe to. */
    Optional<String> cancelledBy(Entry item, String reference, Set<String> customers) {
        Optional<Entry> found = candidates(item, reference, customers, receipt -> !hasOtherNumbers(item, receipt))
                .filter(some -> some.size() == 1)
                .findFirst()
                .map(some -> some.get(0));
        Optional<String> doubt = refundOf(item, customers)
                .map(refund -> "it may be the refund " + refund.text("payment")
                        + ". If so, cancel this item. If not, cancel the payment that it takes back too.")
                .or(() -> found.filter(this::isDivided)
                        .map(receipt -> "its receipt " + receipt.text("payment")
                                + " was divided. Cancel each part, and then this item."));
        Optional<Entry> told = found.filter(unused -> doubt.isEmpty());
        told.ifPresent(receipt -> alike(item).remove(receipt));
        notices.accept(
                new Finding(
                        "",
                        "returned-item",
                        item.source() + " returns "
                                + Decimals.dollars(item.dollars("amount").negate())
                                + told.map(receipt -> ", and cancels the receipt " + receipt.text("payment") + " of "
                                                + receipt.text("received") + ".")
                                        .orElse(
                                                ", and is listed as unmatched, since "
                                                        + doubt.orElse(
                                                                "it cannot be told of which receipt. Cancel that payment, and then this item."))));
        return told.map(receipt -> receipt.text("payment"));
    }

    /** A debit that does not say that it returns anything may still do so. */
    void leaveOut(Entry debit, String reference, Supplier<Set<String>> named) {
        if (alike(debit).isEmpty()) {
            return;
        }
        Set<String> customers = named.get();
        candidates(debit, reference, customers, receipt -> true)
                .flatMap(List::stream)
                .filter(receipt -> !standing(receipt).flag("cancelled")
                        && refundOf(debit, customers).isEmpty())
                .findFirst()
                .ifPresent(
                        receipt -> notices.accept(
                                new Finding(
                                        "",
                                        "debit-left-out",
                                        debit.source() + " is a debit like the receipt " + receipt.text("payment")
                                                + " of " + Decimals.dollars(receipt.dollars("amount"))
                                                + ", which still counts. If that came back, cancel it. If it was paid back, load the refund.")));
    }

    private List<Entry> alike(Entry debit) {
        return returnable.getOrDefault(debit.text("amount").substring(1), List.of());
    }

    /** Of the earlier receipts of its amount: those with its reference, with a number of its text, of its customer, and of its payer. */
    private Stream<List<Entry>> candidates(
            Entry debit, String reference, Set<String> customers, Predicate<Entry> numberCounts) {
        Set<String> numbers = numbersIn(reference + " " + debit.text("reference"));
        return Stream.<Predicate<Entry>>of(
                        receipt -> receipt.text("payment").equalsIgnoreCase(reference)
                                || numbers.contains(Words.key(receipt.text("payment"))),
                        receipt -> !Collections.disjoint(numbers, numbersIn(receipt.text("reference")))
                                && numberCounts.test(receipt),
                        receipt -> customers.equals(Set.of(standing(receipt).text("customer"))),
                        receipt -> !debit.text("payer").isEmpty()
                                && debit.text("payer").equalsIgnoreCase(receipt.text("payer")))
                .map(clue -> alike(debit).stream()
                        .filter(receipt -> !receipt.date("received").isAfter(debit.date("received"))
                                && clue.test(receipt)
                                && mayBeOf(standing(receipt), customers))
                        .toList());
    }

    /** Two checks share the number of their lockbox, and each has one that the other lacks. */
    private static boolean hasOtherNumbers(Entry debit, Entry receipt) {
        Set<String> returned = numbersIn(debit.text("reference"));
        Set<String> received = numbersIn(receipt.text("reference"));
        return !returned.containsAll(received) && !received.containsAll(returned);
    }

    private Optional<Entry> refundOf(Entry debit, Set<String> customers) {
        return refunds.stream()
                .filter(refund ->
                        refund.dollars("amount").add(debit.dollars("amount")).signum() == 0
                                && Math.abs(ChronoUnit.DAYS.between(refund.date("received"), debit.date("received")))
                                        <= DAYS_TO_CLEAR
                                && mayBeOf(refund, customers))
                .findFirst();
    }

    private static boolean mayBeOf(Entry row, Set<String> customers) {
        return row.text("customer").isEmpty() || customers.isEmpty() || customers.contains(row.text("customer"));
    }

    private boolean isDivided(Entry receipt) {
        return standing(receipt).dollars("amount").compareTo(receipt.dollars("amount")) != 0;
    }

    private Entry standing(Entry receipt) {
        return cashbook.row(receipt.text("payment")).orElse(receipt);
    }

    /** Such as that of a check, a trace or an invoice. Dates and amounts are not. */
    private static Set<String> numbersIn(String text) {
        return Stream.of(text.split("[\\s,;:#]+"))
                .filter(word ->
                        word.matches("[-\\w]*\\d{3}[-\\w]*\\.?") && !word.matches("(19|20)\\d\\d(-\\d\\d){0,2}"))
                .map(Words::key)
                .collect(toSet());
    }
}
