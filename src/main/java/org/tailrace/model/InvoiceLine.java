package org.tailrace.model;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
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
     * @param cause in words, such as {@code load 7 (hourly-late.csv)}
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
            @Nullable Charge after) {}

    public String correctsInvoice() {
        return correction == null ? "" : correction.invoice();
    }

    public static BigDecimal total(List<InvoiceLine> lines) {
        return lines.stream().map(line -> line.charge.amount()).reduce(new BigDecimal("0.00"), BigDecimal::add);
    }
}
