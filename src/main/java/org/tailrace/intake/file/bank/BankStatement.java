package org.tailrace.intake.file.bank;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** What a bank's file lists, and what was left out of it. */
public record BankStatement(List<Item> items, List<String> notes) {

    /**
     * A credit, or a debit, whose amount is negative.
     *
     * @param reference the bank's own; may be empty, as may {@code payer}
     * @param returned whether its code says that it takes an earlier credit back
     */
    public record Item(
            int row,
            String account,
            String currency,
            String reference,
            LocalDate day,
            BigDecimal amount,
            String payer,
            String text,
            boolean returned) {}
}
