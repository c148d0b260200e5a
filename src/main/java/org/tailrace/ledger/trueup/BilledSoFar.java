package org.tailrace.ledger.trueup;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Charge;
import org.tailrace.store.Invoices;

/** What has been billed so far for one charge of one service month, over all invoices, true-ups and credit notes. */
public record BilledSoFar(BigDecimal amount, Charge last) {

    public static Map<Charge.Key, BilledSoFar> of(List<Invoices.Billed> lines, YearMonth serviceMonth) {
        Map<Charge.Key, BilledSoFar> balances = new LinkedHashMap<>();
        for (Invoices.Billed line : lines) {
            if (line.serviceMonth().equals(serviceMonth)) {
                balances.merge(
                        line.charge().key(),
                        new BilledSoFar(line.charge().amount(), line.charge()),
                        (earlier, later) -> new BilledSoFar(earlier.amount.add(later.amount), later.last));
            }
        }
        return balances;
    }
}
