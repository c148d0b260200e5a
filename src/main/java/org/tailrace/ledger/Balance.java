package org.tailrace.ledger;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Charge;
import org.tailrace.store.Invoices;

/** What has been billed so far for one charge of one service month, over all invoices, true-ups and credit notes. */
record Balance(BigDecimal amount, Charge last) {

    static Map<Charge.Key, Balance> of(List<Invoices.Billed> lines, YearMonth serviceMonth) {
        Map<Charge.Key, Balance> balances = new LinkedHashMap<>();
        for (Invoices.Billed line : lines) {
            if (line.serviceMonth().equals(serviceMonth)) {
                balances.merge(
                        line.charge().key(),
                        new Balance(line.charge().amount(), line.charge()),
                        (earlier, later) -> new Balance(earlier.amount.add(later.amount), later.last));
            }
        }
        return balances;
    }
}
