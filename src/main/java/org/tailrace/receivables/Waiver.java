package org.tailrace.receivables;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;

/** A part of an invoice that a true-up has shown to be unfounded, and that bears no late charge: 10 CFR 1015.212(h). */
public record Waiver(String invoice, BigDecimal amount, Invoice carrier) {

    /** The credit lowers what its document asks for, so the part that was withheld falls due with that. */
    LocalDate until() {
        return requireNonNullElse(carrier.due(), carrier.issued());
    }

    Waiver less(BigDecimal paid) {
        return new Waiver(invoice, amount.subtract(paid), carrier);
    }

    String describe() {
        return carrier.number() + " credited " + Decimals.dollars(amount)
                + " of it, which bears no late charge through " + until() + ".";
    }
}
