package org.tailrace.receivables;

import java.math.BigDecimal;
import java.time.LocalDate;

/** What a customer disputes of an invoice, from a day on. An amount of 0 settles it. */
public record Dispute(String invoice, LocalDate day, BigDecimal amount, String reason, String notedBy) {}
