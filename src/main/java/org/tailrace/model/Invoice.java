package org.tailrace.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The head of an issued document. It never changes.
 *
 * @param customer as addressed when it was issued
 * @param due null if it asks for no payment
 * @param load the inputs that it was computed from
 * @param reverses the invoice that a credit note cancels, else empty
 * @param reason why it was cancelled, else empty
 */
public record Invoice(
        String number,
        Type type,
        Biller biller,
        Customer customer,
        YearMonth billMonth,
        LocalDate issued,
        @Nullable LocalDate due,
        BigDecimal total,
        int load,
        String reverses,
        String reason) {

    /** What a preview's numbers start with. */
    public static final String DRAFT = "DRAFT";

    /** Why a document was issued. */
    public enum Type {
        /** The one invoice of a provider, customer and month, with any true-ups that ride on it. */
        REGULAR,
        /** A month's true-ups alone. */
        ADJUSTMENT,
        CREDIT_NOTE,
        /** Interest and penalties. They stay on the invoices that bore them, so it is no open item. */
        LATE_CHARGE;

        public static Type named(String id) {
            return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public Invoice(
            String number,
            Type type,
            Provider provider,
            Customer customer,
            YearMonth billMonth,
            LocalDate issued,
            @Nullable LocalDate due,
            BigDecimal total,
            int load,
            String reverses,
            String reason) {
        this(number, type, (Biller) provider, customer, billMonth, issued, due, total, load, reverses, reason);
    }

    /** @deprecated {@link #biller} also serves a provider that a tariff definition names */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Provider provider() {
        return biller().builtIn();
    }

    @Internal
    public static String numberOf(String prefix, int serial) {
        return String.format(Locale.ROOT, "%s-%06d", prefix, serial);
    }

    @Internal
    public static BigDecimal totalOf(List<Invoice> invoices) {
        return invoices.stream().map(Invoice::total).reduce(new BigDecimal("0.00"), BigDecimal::add);
    }

    public Account account() {
        return new Account(biller, customer.id());
    }

    public boolean draft() {
        return number.startsWith(DRAFT);
    }

    /** Where its PDF lies in its month's folder. */
    public String pdfPath() {
        return "bills/" + number + ".pdf";
    }
}
