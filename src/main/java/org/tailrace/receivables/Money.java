package org.tailrace.receivables;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;

/** A payment, or a negative invoice, which counts as one. {@code names} are the documents that it is meant for. */
record Money(String name, String source, LocalDate day, BigDecimal amount, List<String> names) {

    static Money of(Payment payment) {
        return new Money(payment.name(), payment.source(), payment.received(), payment.amount(), payment.invoices());
    }

    static Money of(Invoice negative) {
        return new Money(
                "credit of " + negative.number(),
                "issued " + negative.issued(),
                negative.issued(),
                negative.total().negate(),
                List.of());
    }

    Money withOnly(BigDecimal left) {
        return new Money(name, source, day, left, names);
    }
}
