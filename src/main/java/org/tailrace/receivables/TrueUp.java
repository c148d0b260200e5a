package org.tailrace.receivables;

import java.math.BigDecimal;

/** What one document adds to the month of an earlier invoice. A credit is negative. */
public record TrueUp(String carrier, String corrects, BigDecimal amount) {}
