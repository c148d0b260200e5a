package org.tailrace.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/**
 * Money that a customer has paid or was paid back, or an amount that was given up.
 *
 * @param amount positive, whatever its kind
 * @param invoice the numbers that it names, separated by semicolons; may be empty, as may {@code reference}
 */
@Internal
public record Payment(
        String id,
        Account account,
        LocalDate received,
        BigDecimal amount,
        String invoice,
        String reference,
        String source,
        Kind kind) {

    public static final String BETWEEN_INVOICES = "; ";

    /** In the order in which they count on one day. */
    public enum Kind {
        PAYMENT,
        WRITE_OFF,
        REFUND;

        public static Kind named(String id) {
            return id.isEmpty() ? PAYMENT : valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static Payment of(Entry entry) {
        return new Payment(
                entry.text("payment"),
                entry.account(),
                entry.date("received"),
                entry.dollars("amount"),
                entry.text("invoice"),
                entry.text("reference"),
                entry.source(),
                Kind.named(entry.text("kind")));
    }

    public List<String> invoices() {
        return invoice.isEmpty() ? List.of() : List.of(invoice.split(BETWEEN_INVOICES));
    }

    /** {@code write-off W-7}. */
    public String name() {
        return kind.id() + " " + id;
    }
}
