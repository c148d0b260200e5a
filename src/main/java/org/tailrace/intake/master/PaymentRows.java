package org.tailrace.intake.master;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Cashbook;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.InputFile;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Spelling;

/** Checks payments, refunds and write-offs against the customers, documents and receipts that they name. */
final class PaymentRows {

    /** A suggestion compares an id with every other, so a flood of unknown ids gets none. */
    private static final int SUGGESTIONS = 20;

    private final Registers known;
    private final IdDirectory directory;
    private final Supplier<Payers> payers;
    private final Consumer<Finding> notices;
    private final Supplier<Map<String, String>> spellings;
    private int suggested;

    PaymentRows(Registers known, IdDirectory directory, Supplier<Payers> payers, Consumer<Finding> notices) {
        this.known = known;
        this.directory = directory;
        this.payers = payers;
        this.notices = notices;
        this.spellings = SingletonSupplier.of(() -> Stream.concat(
                        known.entries(Register.BANK).stream(), known.entries(Register.PAYMENTS).stream())
                .map(entry -> entry.text("payment"))
                .collect(toMap(id -> id.toLowerCase(Locale.ROOT), id -> id, (first, other) -> first, HashMap::new)));
    }

    void payment(ParsedRow row, InputFile file) {
        MoneyCells.refuseSwallowedRows(row);
        row.change("payment", id -> spellings.get().computeIfAbsent(id.toLowerCase(Locale.ROOT), unused -> id));
        row.change("customer", directory::customer);
        row.change("provider", id -> id.toLowerCase(Locale.ROOT));
        row.change("kind", kind -> kind.equals(Payment.Kind.PAYMENT.id()) ? "" : kind);
        List<Invoice> named = row.resolve(
                        "invoice",
                        numbers -> Stream.of(numbers.split(";"))
                                .map(this::item)
                                .distinct()
                                .toList())
                .orElse(List.of());
        row.change("invoice", unused -> named.stream().map(Invoice::number).collect(joining(Payment.BETWEEN_INVOICES)));
        for (Invoice invoice : named) {
            requireOwn(row, "customer", invoice.customer().id(), invoice);
            requireOwn(row, "provider", invoice.biller().id(), invoice);
        }
        Optional<Entry> stored = known.cashbook().row(row.text("payment"));
        if (row.text("cancelled").equals("yes")) {
            if (stored.isEmpty()) {
                cancelsNothing(row, file);
            }
            return;
        }
        known.entry(Register.BANK, List.of(row.text("payment"))).ifPresent(receipt -> assign(row, receipt));
        if (stored.isEmpty()
                && !row.has("received")
                && !row.has("amount")
                && row.isGood()
                && !known.entries(Register.BANK).isEmpty()) {
            row.fault(
                    "payment",
                    "There is no receipt " + BadCell.quote(row.text("payment")) + " to assign."
                            + suggestion(row.text("payment")) + " A new payment needs received and amount.");
            return;
        }
        row.change("amount", PaymentRows::positive);
        List.of("received", "amount").forEach(column -> row.require(column, "A payment needs it."));
        requireItsInvoice(row, named);
        if (row.written("invoice").isEmpty() || (named.isEmpty() && row.isGood())) {
            row.require("customer", "A payment that names no invoice needs it.");
            if (row.has("customer")) {
                provider(row);
            }
        }
        stored.filter(old -> old.flag("cancelled") && row.isGood()).ifPresent(old -> revive(row, old, file));
    }

    /** A file may list a payment that was returned before it was ever loaded. If another is just like it, the id is a slip. */
    private void cancelsNothing(ParsedRow row, InputFile file) {
        String id = row.text("payment");
        String unknown = "There is no payment " + BadCell.quote(id) + " to cancel.";

        Optional<Entry> meant = (suggested++ < SUGGESTIONS ? known.cashbook().standing() : Stream.<Entry>empty())
                .filter(other -> Stream.of("amount", "received", "customer")
                        .allMatch(column -> !row.has(column) || row.text(column).equals(other.text(column))))
                .findFirst();
        if (!row.has("amount")) {
            row.fault("payment", unknown + suggestion(id));
        } else if (meant.isPresent()) {
            row.fault(
                    "payment",
                    unknown + " Did you mean " + meant.get().text("payment") + "? If not, leave the row out.");
        } else {
            notices.accept(new Finding(
                    "", "cancels-nothing", file.cite(row.row()) + " cancels nothing. " + unknown + " Check its id."));
        }
    }

    private String suggestion(String id) {
        return suggested++ < SUGGESTIONS
                ? Spelling.suggest(
                        id,
                        spellings.get().values().stream()
                                .filter(other -> !other.equals(id))
                                .toList())
                : "";
    }

    /** A row with a receipt's id need only say whose that is. */
    private static void assign(ParsedRow row, Entry receipt) {
        if (receipt.dollars("amount").signum() < 0) {
            row.fault(
                    "payment",
                    row.text("payment")
                            + " is a returned item. Cancel the payment that it takes back, and cancel this item too.");
            return;
        }
        int excess = row.resolve("amount", BigDecimal::new)
                .map(own -> own.compareTo(receipt.dollars("amount")))
                .orElse(0);
        if (excess > 0
                || row.has("kind")
                || (excess < 0 && row.has("received") && !row.text("received").equals(receipt.text("received")))) {
            row.fault(
                    "payment",
                    row.text("payment") + " is the bank's receipt of " + Decimals.dollars(receipt.dollars("amount"))
                            + " on " + receipt.text("received")
                            + ". If this row is other money, give it an id of its own.");
        }
        Stream.of("received", "amount", "reference")
                .filter(column -> !row.has(column) && !receipt.text(column).isEmpty())
                .forEach(column -> row.fill(column, receipt.text(column)));
        row.fill(Cashbook.ASSIGNS, receipt.text("payment"));
    }

    /** A file of the month so far still lists the check that has come back since. */
    private void revive(ParsedRow row, Entry cancelled, InputFile file) {
        boolean returned = !cancelled.text("returned").isEmpty();
        boolean repeats = !row.has("cancelled")
                && !cancelled.text("customer").isEmpty()
                && Stream.of("amount", "received")
                        .allMatch(column -> row.text(column).equals(cancelled.text(column)));
        String what = "Payment " + row.text("payment") + " (" + file.cite(row.row()) + ") was "
                + (returned ? "returned" : "cancelled") + " in " + cancelled.source();
        if (returned || repeats) {
            row.fill("cancelled", "yes");
            notices.accept(new Finding(
                    "",
                    "stays-cancelled",
                    what + ", and does not count. If it should, load it with "
                            + (returned ? "a new id." : "cancelled = no.")));
        } else {
            notices.accept(new Finding(
                    "", "payment-revived", what + ", and now counts again. If that is not meant, withdraw this load."));
        }
    }

    private static String positive(String cell) {
        if (new BigDecimal(cell).signum() <= 0) {
            throw new BadCell(
                    "Expected more than 0, but found " + cell
                            + ". To take a payment back, load its id again with cancelled = yes. Money that was paid back has the kind refund.");
        }
        return MoneyCells.cents(cell);
    }

    private static void requireItsInvoice(ParsedRow row, List<Invoice> named) {
        if (row.text("kind").equals(Payment.Kind.WRITE_OFF.id())
                && row.isGood()
                && (named.size() != 1 || named.get(0).type() == Invoice.Type.LATE_CHARGE)) {
            row.fault(
                    "invoice",
                    "A write-off names one invoice. Late charges are written off with the invoice that bore them.");
        }
    }

    private Invoice item(String typed) {
        String number = typed.strip();
        Invoice invoice = payers.get()
                .item(number)
                .orElseThrow(
                        () -> new BadCell(
                                "There is no invoice " + BadCell.quote(number)
                                        + ". Give each number in full, such as SWPA-000042, with semicolons between several. Or leave it blank for the earliest due."));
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
        List<String> own = payers.get().providersOf(customer);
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
}
