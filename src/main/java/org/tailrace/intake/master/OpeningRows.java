package org.tailrace.intake.master;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Biller;
import org.tailrace.model.Destination;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;

/** Checks the items that an office brings from its earlier system. */
final class OpeningRows {

    private final Registers known;
    private final IdDirectory directory;
    private final Destination ledger;
    private final Supplier<Payers> payers;
    private final Map<String, String> spellings = new HashMap<>();

    OpeningRows(Registers known, IdDirectory directory, Destination ledger, Supplier<Payers> payers) {
        this.known = known;
        this.directory = directory;
        this.ledger = ledger;
        this.payers = payers;
        known.entries(Register.OPENING).forEach(entry -> spelling(entry.text("invoice")));
    }

    private String spelling(String number) {
        return spellings.computeIfAbsent(number.toUpperCase(Locale.ROOT), unused -> number);
    }

    void item(ParsedRow row) {
        MoneyCells.refuseSwallowedRows(row);
        row.change("invoice", this::spelling);
        row.change("customer", directory::customer);
        row.change("provider", id -> id.toLowerCase(Locale.ROOT));
        String number = row.text("invoice");
        if (row.text("cancelled").equals("yes")) {
            if (known.entry(Register.OPENING, List.of(number)).isEmpty()) {
                row.fault("invoice", "There is no opening item " + BadCell.quote(number) + " to cancel.");
            }
            return;
        }
        if (number.contains(";")
                || ledger.document(number.toUpperCase(Locale.ROOT)).isPresent()) {
            row.fault(
                    "invoice",
                    number
                            + (number.contains(";")
                                    ? " holds a semicolon, which separates numbers."
                                    : " is a document of this store already.")
                            + " An opening item is one invoice of the earlier system, under a number of its own.");
        }
        row.change("amount", MoneyCells::cents);
        List.of("customer", "issued", "amount").forEach(column -> row.require(column, "An opening item needs it."));
        if (row.text("amount").equals("0")) {
            row.fault("amount", "Expected what is still open, but found 0. Leave out an invoice that is paid.");
        }
        if (!row.text("amount").startsWith("-")) {
            row.require("due", "Only a credit may lack it.");
        }
        if (row.has("due") && row.text("due").compareTo(row.text("issued")) < 0) {
            row.fault("due", "Expected " + row.text("issued") + " or later, but found " + row.text("due") + ".");
        }
        if (row.has("customer")) {
            provider(row);
        }
    }

    /** A former customer may owe a provider with which it has no contract. */
    private void provider(ParsedRow row) {
        List<String> all = directory.catalog().providers().stream()
                .filter(Biller::collects)
                .map(Biller::id)
                .toList();
        List<String> own = payers.get().providersOf(row.text("customer"));
        if (row.has("provider")) {
            row.change("provider", id -> Words.choice(id, all));
        } else if (own.size() == 1) {
            row.fill("provider", own.get(0));
        } else {
            row.require(
                    "provider",
                    "The contracts of " + row.text("customer") + " do not tell it. Give "
                            + Words.oneOf(own.isEmpty() ? all : own) + ".");
        }
    }
}
