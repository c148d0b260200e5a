package org.tailrace.model;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A line of an invoice. A true-up or a reversal has a correction, and its charge is then the difference.
 *
 * <p>Lines are numbered from 1 by their place on the invoice.
 */
public record InvoiceLine(
        YearMonth serviceMonth, Charge charge, @Nullable Correction correction) {

    /**
     * What a line corrects, and why.
     *
     * @param invoice the invoice that it corrects; empty if the month had none
     * @param reason the cause as the customer reads it
     * @param cause for the analyst, such as {@code load 7 (hourly-late.csv)}
     * @param causeLoad the last load that changed the amount; null if no load did
     * @param billed the sum of the charge's earlier lines
     * @param beforeLoad the inputs that {@code before} was computed from
     * @param before the whole charge on the earlier inputs; null if there was none
     * @param after the whole charge now; null if there is none
     */
    public record Correction(
            String invoice,
            String cause,
            @Nullable Integer causeLoad,
            BigDecimal billed,
            int beforeLoad,
            @Nullable Charge before,
            @Nullable Charge after,
            String reason) {
        /** Corrections of format 7 have only a cause, which may name files. */
        public Correction {
            reason = Objects.requireNonNullElseGet(
                    reason, () -> cause.startsWith("load ") ? "a change to the data on which it was billed" : cause);
        }

        public Correction(
                String invoice,
                String cause,
                @Nullable Integer causeLoad,
                BigDecimal billed,
                int beforeLoad,
                @Nullable Charge before,
                @Nullable Charge after) {
            this(invoice, cause, causeLoad, billed, beforeLoad, before, after, cause);
        }
    }

    public String correctsInvoice() {
        return correction == null ? "" : correction.invoice();
    }

    public static BigDecimal total(List<InvoiceLine> lines) {
        return lines.stream().map(line -> line.charge.amount()).reduce(new BigDecimal("0.00"), BigDecimal::add);
    }
}
