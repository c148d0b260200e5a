package org.tailrace.model;

import java.math.BigDecimal;

/** One side of a journal entry. A debit is positive and a credit negative, so an invoice's postings add up to 0. */
public record Posting(String account, BigDecimal amount, String memo) {}
