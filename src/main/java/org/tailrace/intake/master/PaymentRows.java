package org.tailrace.intake.master;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Biller;
import org.tailrace.model.Decimals;
import org.tailrace.model.Destination;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Spelling;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Tariffs;

/** Checks payments against the customers and the documents that they name, and against each other. */
final class PaymentRows {

    private static final int DAYS_APART = 3;

    private final Registers known;
    private final IdDirectory directory;
    private final Destination ledger;
    private final Supplier<Registers> soFar;
    private final Map<String, String> spellings = new HashMap<>();

    /** {@code soFar} has this load's contracts too. */
    PaymentRows(Registers known, IdDirectory directory, Destination ledger, Supplier<Registers> soFar) {
        this.known = known;
        this.directory = directory;
        this.ledger = ledger;
        this.soFar = soFar;
        known.entries(Register.PAYMENTS).forEach(entry -> spelling(entry.text("payment")));
    }

    private String spelling(String id) {
        return spellings.computeIfAbsent(id.toLowerCase(Locale.ROOT), unused -> id);
    }

    void payment(ParsedRow row) {
        row.change("payment", this::spelling);
        row.change("customer", directory::customer);
        row.change("provider", id -> id.toLowerCase(Locale.ROOT));
        Optional<Invoice> named = row.resolve("invoice", this::document);
        named.ifPresent(invoice -> {
            row.change("invoice", unused -> invoice.number());
            requireOwn(row, "customer", invoice.customer().id(), invoice);
            requireOwn(row, "provider", invoice.biller().id(), invoice);
        });
        if (row.text("cancelled").equals("yes")) {
            if (known.entry(Register.PAYMENTS, List.of(row.text("payment"))).isEmpty() && !row.has("amount")) {
                row.fault(
                        "payment",
                        "There is no payment " + BadCell.quote(row.text("payment")) + " to cancel."
                                + Spelling.suggest(
                                        row.text("payment"),
                                        spellings.values().stream()
                                                .filter(id -> !id.equals(row.text("payment")))
                                                .toList()));
            }
            return;
        }
        row.change("amount", PaymentRows::cents);
        List.of("received", "amount").forEach(column -> row.require(column, "A payment needs it."));
        if (row.written("invoice").isEmpty() || (named.isEmpty() && row.isGood())) {
            row.require("customer", "A payment that names no invoice needs it.");
            if (row.has("customer")) {
                provider(row);
            }
        }
    }

    private static String cents(String cell) {
        BigDecimal amount = new BigDecimal(cell);
        if (amount.signum() <= 0) {
            throw new BadCell("Expected more than 0, but found " + cell
                    + ". To take a payment back, load its id again with cancelled = yes.");
        }
        // A spreadsheet's own sums can be off in the tenth decimal.
        BigDecimal rounded = amount.setScale(2, RoundingMode.HALF_UP);
        if (amount.setScale(6, RoundingMode.HALF_UP).compareTo(rounded) != 0) {
            throw BadCell.expected("dollars and whole cents", cell);
        }
        return Decimals.plain(rounded);
    }

    private Invoice document(String number) {
        Invoice invoice = ledger.document(number.toUpperCase(Locale.ROOT))
                .orElseThrow(() -> new BadCell("There is no invoice " + BadCell.quote(number)
                        + ". Give one number in full, such as SWPA-000042, or leave it blank for the earliest due."));
        if (invoice.type() == Invoice.Type.CREDIT_NOTE || !invoice.biller().collects()) {
            throw new BadCell(invoice.number() + " is a " + (invoice.biller().collects() ? "credit note" : "statement")
                    + ", which asks for no payment. Name an invoice, or leave it blank.");
        }
        return invoice;
    }

    private static void requireOwn(ParsedRow row, String column, String own, Invoice invoice) {
        if (row.has(column) && !row.text(column).equals(own)) {
            row.fault(
                    "invoice",
                    invoice.number() + " is of the " + column + " " + own + ", and not of " + row.text(column)
                            + ". Correct one of the two.");
        }
        row.fill(column, own);
    }

    private void provider(ParsedRow row) {
        String customer = row.text("customer");
        List<String> own = Stream.concat(
                        Tariffs.of(customer, soFar.get()).stream().map(Schedule::biller),
                        ledger.providersOf(customer).stream())
                .filter(Biller::collects)
                .map(Biller::id)
                .distinct()
                .sorted()
                .toList();
        if (own.isEmpty()) {
            row.fault("customer", customer + " has no contract and no invoice that asks for payment.");
        } else if (row.has("provider") ? !own.contains(row.text("provider")) : own.size() > 1) {
            row.fault(
                    "provider",
                    customer + " is billed by " + String.join(" and ", own)
                            + ". Say which was paid, or name the invoice.");
        } else if (!row.has("provider")) {
            row.fill("provider", own.get(0));
        }
    }

    /** Each may well be right, so it is loaded. */
    Stream<Finding> doubts(Entry entry, Registers all) {
        if (entry.flag("cancelled")) {
            return Stream.empty();
        }
        Payment payment = Payment.of(entry);
        Optional<Payment> before = known.entry(Register.PAYMENTS, entry.key())
                .filter(old -> !old.flag("cancelled"))
                .map(Payment::of);
        if (before.filter(old -> words(old).equals(words(payment))).isPresent()) {
            return Stream.empty();
        }
        Stream<Finding> replaced = before.stream()
                .filter(old -> !old.account().equals(payment.account()) || differences(old, payment) > 1)
                .map(
                        old -> new Finding(
                                "",
                                "payment-replaced",
                                "Payment " + payment.id() + " was " + words(old) + " (" + old.source()
                                        + "), and is now " + words(payment) + " (" + payment.source()
                                        + "). If they are two payments, withdraw this load and give the new one an id of its own."));
        Stream<Finding> twice = requireNonNull(all.payments().get(payment.account())).stream()
                // Of two in one load, the one with the later id is named.
                .filter(other -> looksLike(payment, other)
                        && (known.entry(Register.PAYMENTS, List.of(other.id())).isPresent()
                                || other.id().compareTo(payment.id()) < 0))
                .limit(1)
                .map(other -> new Finding(
                        "",
                        "duplicate-payment",
                        "Payment " + payment.id() + " (" + payment.source() + ") looks like " + other.id() + " ("
                                + other.source() + "): " + words(payment)
                                + ". Both count. If they are one payment, cancel one."));
        return Stream.of(replaced, twice, oddDate(payment).stream()).flatMap(doubts -> doubts);
    }

    /** A correction mends one cell, and another payment differs in more. */
    private static long differences(Payment old, Payment now) {
        return Stream.of(
                        old.received().equals(now.received()),
                        old.amount().compareTo(now.amount()) == 0,
                        old.invoice().equals(now.invoice()))
                .filter(same -> !same)
                .count();
    }

    private Optional<Finding> oddDate(Payment payment) {
        Optional<String> doubt = payment.received().isAfter(LocalDate.now(ZoneOffset.MAX))
                ? Optional.of("after today")
                : Optional.of(payment.invoice())
                        .filter(number -> !number.isEmpty())
                        .flatMap(ledger::document)
                        .filter(invoice -> invoice.issued().isAfter(payment.received()))
                        .map(invoice -> "before " + invoice.number() + " was issued on " + invoice.issued());
        return doubt.map(when -> new Finding(
                "",
                Finding.UNUSUAL_DATE,
                "Payment " + payment.id() + " (" + payment.source() + ") is dated " + payment.received() + ", " + when
                        + ". If that is a slip, load it again with the right date."));
    }

    private static boolean looksLike(Payment one, Payment other) {
        boolean bothNamed = !one.invoice().isEmpty() && !other.invoice().isEmpty();
        boolean alike = bothNamed
                ? one.invoice().equals(other.invoice())
                : (!one.reference().isEmpty() && one.reference().equalsIgnoreCase(other.reference()))
                        || Math.abs(ChronoUnit.DAYS.between(one.received(), other.received())) <= DAYS_APART;
        return alike && !one.id().equals(other.id()) && one.amount().compareTo(other.amount()) == 0;
    }

    private static String words(Payment payment) {
        return Decimals.dollars(payment.amount()) + " from " + payment.account().customer() + " to "
                + payment.account().biller().id() + " on " + payment.received();
    }
}
