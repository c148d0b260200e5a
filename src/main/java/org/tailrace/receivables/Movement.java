package org.tailrace.receivables;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;

/**
 * Something that has changed an account's balance. What raises it is positive.
 *
 * @param document null for a payment, a refund or a write-off, which have a {@code payment}
 */
public record Movement(
        Kind kind,
        LocalDate day,
        BigDecimal amount,
        @Nullable Invoice document,
        @Nullable Payment payment) {

    /** In the order in which the tie-out lists them. */
    public enum Kind {
        OPENING_ITEMS("Opening items"),
        INVOICES("Invoices and adjustments"),
        CREDIT_NOTES("Credit notes"),
        LATE_CHARGES("Documents of late charges"),
        PAYMENTS("Payments"),
        REFUNDS("Refunds"),
        WRITE_OFFS("Write-offs");

        public final String title;

        Kind(String title) {
            this.title = title;
        }
    }

    /** All that lead to a standing, by date. Late charges that are not billed yet make up the rest of its balance. */
    public static List<Movement> upTo(Standing standing) {
        AccountBook book = standing.book();
        Set<String> issued = book.documents().stream()
                .filter(document -> !document.issued().isAfter(standing.asOf()))
                .map(Invoice::number)
                .collect(toSet());
        return Stream.of(
                        book.opening().stream()
                                .map(item -> new Movement(Kind.OPENING_ITEMS, item.issued(), item.total(), item, null)),
                        // A credit note may be dated before its invoice, and then waits for it.
                        book.documents().stream()
                                .filter(document ->
                                        document.reverses().isEmpty() || issued.contains(document.reverses()))
                                .map(Movement::of),
                        book.payments().stream().map(payment -> of(payment, standing)))
                .flatMap(some -> some)
                .filter(each -> !each.day.isAfter(standing.asOf()))
                .sorted(comparing(Movement::day))
                .toList();
    }

    private static Movement of(Invoice document) {
        Kind kind = switch (document.type()) {
            case REGULAR, ADJUSTMENT -> Kind.INVOICES;
            case CREDIT_NOTE -> Kind.CREDIT_NOTES;
            case LATE_CHARGE -> Kind.LATE_CHARGES;
        };
        return new Movement(kind, document.issued(), document.total(), document, null);
    }

    private static Movement of(Payment payment, Standing standing) {
        return switch (payment.kind()) {
            case PAYMENT ->
                new Movement(Kind.PAYMENTS, payment.received(), payment.amount().negate(), null, payment);
            case REFUND -> new Movement(Kind.REFUNDS, payment.received(), payment.amount(), null, payment);
            case WRITE_OFF ->
                new Movement(
                        Kind.WRITE_OFFS,
                        payment.received(),
                        standing.appliedAsNamed(payment).negate(),
                        null,
                        payment);
        };
    }
}
