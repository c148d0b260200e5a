package org.tailrace.ledger;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.ledger.trueup.BilledSoFar;
import org.tailrace.model.Account;
import org.tailrace.model.Decimals;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Invoices;
import org.tailrace.store.Store;

/**
 * The true-ups of a month that stand on other documents than its own invoice, and so outlast that invoice's void.
 *
 * @param invoices the numbers of those documents, in words
 */
@Internal
public record CarriedElsewhere(List<BilledSoFar> balances, String invoices) {

    /** {@code own} is the month's invoice, or empty if all of its invoices are void. */
    public static CarriedElsewhere of(Store store, Account account, YearMonth month, String own) {
        Set<String> cancelled = store.invoices().ofAccount(account).stream()
                .filter(invoice -> invoice.type() == Invoice.Type.CREDIT_NOTE)
                .flatMap(credit -> Stream.of(credit.number(), credit.reverses()))
                .collect(toSet());
        List<Invoices.Billed> lines =
                store
                        .invoices()
                        .billed(List.of(account), MonthRange.of(month))
                        .getOrDefault(account, List.of())
                        .stream()
                        .filter(line -> !line.invoice().equals(own) && !cancelled.contains(line.invoice()))
                        .toList();
        return new CarriedElsewhere(
                BilledSoFar.of(lines, month).values().stream()
                        .filter(balance -> balance.amount().signum() != 0)
                        .toList(),
                lines.stream().map(Invoices.Billed::invoice).distinct().collect(joining(" and ")));
    }

    /** Empty if there are none. */
    public Optional<String> inWords() {
        BigDecimal total = Decimals.sum(balances, BilledSoFar::amount);
        return Optional.of(
                        "True-ups of the month, of " + Decimals.dollars(total) + ", stay billed on " + invoices + ".")
                .filter(unused -> !balances.isEmpty());
    }
}
