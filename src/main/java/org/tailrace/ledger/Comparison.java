package org.tailrace.ledger;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Invoices;
import org.tailrace.store.Store;

/**
 * Someone else's bill for a service month against everything that we have issued for it.
 *
 * @param rows each charge that either side has for the customers that their bill names, largest difference first
 * @param notNamed our other customers of the month
 */
public record Comparison(List<Row> rows, SortedSet<String> notNamed) {

    /** A line of their bill. Without a provider, it is set against all of the customer's. */
    public record Claim(String customer, String provider, String charge, BigDecimal amount) {}

    /** The amounts are ours, then theirs. */
    public record Row(String customer, String provider, Difference amounts) {}

    private record Party(String customer, String provider) {}

    public static Comparison of(Store store, YearMonth month, List<Claim> claims) {
        Map<Party, Map<String, BigDecimal>> theirs = claims.stream()
                .collect(groupingBy(
                        claim -> new Party(claim.customer(), claim.provider()),
                        Collectors.toMap(Claim::charge, Claim::amount, BigDecimal::add)));
        Map<Account, List<Invoices.Billed>> ours =
                store.invoices().billed(store.invoices().accounts(), MonthRange.of(month));

        List<Row> rows = new ArrayList<>();
        List<Biller> providers = ours.keySet().stream()
                .map(Account::biller)
                .distinct()
                .sorted(Biller::compare)
                .toList();
        theirs.forEach((party, charges) -> {
            List<Invoices.Billed> lines = providers.stream()
                    .filter(provider ->
                            party.provider().isEmpty() || party.provider().equals(provider.id()))
                    .flatMap(provider -> ours.getOrDefault(new Account(provider, party.customer()), List.of()).stream())
                    .toList();
            Difference.between(Difference.byCharge(lines, month), charges)
                    .forEach(each -> rows.add(new Row(party.customer(), party.provider(), each)));
        });
        rows.sort(comparing((Row row) -> row.amounts().size()).reversed().thenComparing(Row::customer));

        SortedSet<String> notNamed = new TreeSet<>();
        ours.keySet().forEach(account -> notNamed.add(account.customer()));
        claims.forEach(claim -> notNamed.remove(claim.customer()));
        return new Comparison(rows, notNamed);
    }

    public List<Row> beyond(BigDecimal tolerance) {
        return rows.stream()
                .filter(row -> row.amounts().size().compareTo(tolerance) > 0)
                .toList();
    }
}
