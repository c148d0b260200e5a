package org.tailrace.model;

import java.math.BigDecimal;
import java.time.LocalDate;

/** Money that a customer has paid. {@code invoice} and {@code reference} may be empty. */
@Internal
public record Payment(
        String id,
        Account account,
        LocalDate received,
        BigDecimal amount,
        String invoice,
        String reference,
        String source) {

    public static Payment of(Entry entry) {
        return new Payment(
                entry.text("payment"),
                new Account(Biller.of(entry.text("provider")), entry.text("customer")),
                LocalDate.parse(entry.text("received")),
                entry.number("amount").orElseThrow().setScale(2),
                entry.text("invoice"),
                entry.text("reference"),
                entry.source());
    }
}
