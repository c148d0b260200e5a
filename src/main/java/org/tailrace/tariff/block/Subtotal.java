package org.tailrace.tariff.block;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.tariff.Billing;

/** What a contract's month comes to under some charges, line by rounded line. */
record Subtotal(BigDecimal dollars, String titles, List<Figure> figures) {

    static Subtotal of(Billing month, Contract contract, ChargeNames charges) {
        Map<String, BigDecimal> sums = new LinkedHashMap<>();
        month.charged(contract, charges.includes())
                .forEach(line -> sums.merge(line.type().title(), line.amount(), BigDecimal::add));
        return new Subtotal(
                sums.values().stream().reduce(ZERO, BigDecimal::add),
                sums.isEmpty() ? "none this month" : String.join("; ", sums.keySet()),
                sums.entrySet().stream()
                        .map(sum -> new Figure(
                                sum.getKey(),
                                Decimals.dollars(sum.getValue()),
                                "the month's lines of " + contract.id()))
                        .toList());
    }
}
