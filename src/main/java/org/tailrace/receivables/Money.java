package org.tailrace.receivables;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.tailrace.model.Invoice;
import org.tailrace.model.Payment;

/** A payment, or a negative invoice, which counts as one. {@code names} is the document that it is meant for, or empty. */
record Money(String name, String source, LocalDate day, BigDecimal amount, String names) {

    static Money of(Payment payment) {
        return new Money(
                "payment " + payment.id(), payment.source(), payment.received(), payment.amount(), payment.invoice());
    }

    static Money of(Invoice negative) {
        return new Money(
                "credit of " + negative.number(),
                "issued " + negative.issued(),
                negative.issued(),
                negative.total().negate(),
                "");
    }

    Money withOnly(BigDecimal left) {
        return new Money(name, source, day, left, names);
    }
}
