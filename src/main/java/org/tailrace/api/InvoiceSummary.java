package org.tailrace.api;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;

/**
 * The head of an issued document, or of a preview's draft.
 *
 * @param number such as {@code SWPA-000042}
 * @param kind which kind of document it is
 * @param provider who bills, such as {@code swpa}
 * @param customer the id of whom it bills
 * @param name the customer's name when it was issued
 * @param month the month that it bills
 * @param issued its date
 * @param due null if it has no due date, as a statement to a transmission organization has none
 * @param total the sum of its lines; negative for a credit
 * @param reverses on a credit note, the number of the invoice that it cancels; else empty
 */
public record InvoiceSummary(
        String number,
        InvoiceKind kind,
        String provider,
        String customer,
        String name,
        YearMonth month,
        LocalDate issued,
        @Nullable LocalDate due,
        BigDecimal total,
        String reverses) {}
