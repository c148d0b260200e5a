package org.tailrace.loading;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tailrace.intake.Receipt;
import org.tailrace.intake.file.Faults;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Refusal;
import org.tailrace.receivables.AccountBook;
import org.tailrace.receivables.LateTerms;
import org.tailrace.receivables.Receivables;
import org.tailrace.receivables.Standing;
import org.tailrace.store.DefinedProviders;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;

/** Holds the rows of money that a load has stored to the books, before the load commits. */
final class MoneyChecks {

    private final Store store;
    private final Snapshot inputs;
    private final Faults faults = new Faults();
    private final List<Finding> notices = new ArrayList<>();

    private MoneyChecks(Store store, Snapshot inputs) {
        this.store = store;
        this.inputs = inputs;
    }

    /** Refuses a refund or a write-off of more than there is, and gives the notices. */
    static List<Finding> of(Store store, Snapshot before, Snapshot after, Receipt receipt) {
        if (receipt.files().stream()
                .map(Receipt.File::kind)
                .noneMatch(List.of("opening", "payments", "bank")::contains)) {
            return List.of();
        }
        MoneyChecks checks = new MoneyChecks(store, after);
        checks.numbers();
        Map<Account, List<Entry>> changed = after.registers()
                .cashbook()
                .standing()
                .filter(row -> row.file().load() == after.load() && !(row.text("invoice") + row.text("kind")).isEmpty())
                .filter(row -> before.registers()
                        .cashbook()
                        .row(row.text("payment"))
                        .filter(old -> old.cells().equals(row.cells()))
                        .isEmpty())
                .collect(groupingBy(Entry::account, TreeMap::new, Collectors.toList()));
        new Receivables(store, after)
                .each(
                        List.copyOf(changed.keySet()),
                        book -> checks.account(
                                book.book(),
                                requireNonNull(changed.get(book.book().account()))));
        checks.faults.refuseIfAny();
        return Finding.summedUp(checks.notices.stream());
    }

    private void numbers() {
        for (Biller provider : Catalog.of(inputs.registers()).providers()) {
            new DefinedProviders(store).clash(provider, inputs.load()).ifPresent(clash -> {
                if (store.invoices().providers().contains(provider)) {
                    throw new Refusal(
                            clash + " Load it under another number, such as one that begins OLD-. Nothing was stored.");
                }
                notices.add(new Finding(
                        "",
                        "first-number",
                        clash + " Set the policy first-number." + provider.id() + " above it, before the first run."));
            });
        }
    }

    private void account(AccountBook book, List<Entry> rows) {
        Map<Boolean, List<Entry>> paid =
                rows.stream().collect(partitioningBy(row -> row.text("kind").isEmpty()));
        for (Entry row : requireNonNull(paid.get(false))) {
            try {
                excess(Payment.of(row), book)
                        .ifPresent(fault -> faults.add(row.file().name(), row.row(), "amount", fault));
            } catch (LateTerms.Unknown e) {
                faults.add(
                        row.file().name(),
                        row.row(),
                        "amount",
                        "It cannot be checked against what is open. " + e.getMessage());
            }
        }
        strays(book, requireNonNull(paid.get(true)).stream().map(Payment::of).toList());
    }

    private static Optional<String> excess(Payment given, AccountBook book) {
        Standing standing = book.withPayments(
                        book.payments().subList(0, book.payments().indexOf(given) + 1))
                .asOf(given.received());
        boolean refund = given.kind() == Payment.Kind.REFUND;
        BigDecimal there = refund
                ? given.amount()
                        .subtract(standing.debt(given.name()).orElseThrow().principal())
                : standing.appliedAsNamed(given);
        return Optional.of((refund
                                ? given.account().customer() + " has " + Decimals.dollars(there) + " of credit"
                                : Decimals.dollars(there) + " of " + given.invoice() + " is open")
                        + " on " + given.received() + ", so " + Decimals.dollars(given.amount()) + " cannot be "
                        + (refund ? "refunded" : "written off") + ". Correct the amount or the date.")
                .filter(unused -> there.compareTo(given.amount()) < 0);
    }

    /** A payment for what is void or settled may be a second one, or be meant for another invoice. */
    private void strays(AccountBook book, List<Payment> payments) {
        if (payments.isEmpty()) {
            return;
        }
        Standing standing = book.asOf(payments.stream()
                .map(Payment::received)
                .max(LocalDate::compareTo)
                .orElseThrow());
        Set<String> voided = book.documents().stream().map(Invoice::reverses).collect(toSet());
        Set<String> applied = standing.debts().stream()
                .flatMap(debt -> debt.applied().stream()
                        .map(each -> each.name() + "\n" + debt.invoice().number()))
                .collect(toSet());
        for (Payment payment : payments) {
            Optional<String> state = payment.invoices().stream().anyMatch(voided::contains)
                    ? Optional.of("void")
                    : Optional.of("settled already")
                            .filter(unused -> payment.invoices().stream()
                                    .allMatch(number -> standing.debt(number).isPresent()
                                            && !applied.contains(payment.name() + "\n" + number)));
            state.ifPresent(is -> notices.add(new Finding(
                    "",
                    "invoice-not-open",
                    "Payment " + payment.id() + " (" + payment.source() + ") names " + payment.invoice() + ", which is "
                            + is
                            + ". It goes to the earliest due, or stays as credit. Check that it is not paid twice.")));
        }
    }
}
