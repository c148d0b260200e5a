package org.tailrace.simulation;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;

/** A row of the view {@code invoices}. A blank cell is the empty string. */
record Document(
        String number,
        String type,
        String provider,
        String customer,
        YearMonth month,
        BigDecimal total,
        String reverses,
        String approvedBy) {

    String account() {
        return provider + " " + customer;
    }

    boolean is(String... types) {
        return List.of(types).contains(type);
    }
}
