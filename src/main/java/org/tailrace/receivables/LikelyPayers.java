package org.tailrace.receivables;

import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.model.Entry;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;

/** Offers a clerk the customers whose receipt one may be. It matches nothing, so an amount may count here. */
public final class LikelyPayers {

    private static final int MOST = 3;
    private static final int SHORTEST_WORD = 3;

    private final Map<String, Set<String>> byWord = new HashMap<>();
    private final Supplier<List<Standing>> accounts;

    LikelyPayers(Registers registers, Supplier<List<Standing>> accounts) {
        this.accounts = accounts;
        for (Entry row : registers.entries(Register.CUSTOMERS)) {
            words(row.text("customer") + " " + row.text("name") + " " + row.text("account"))
                    .forEach(word -> byWord.computeIfAbsent(word, unused -> new HashSet<>())
                            .add(row.text("customer")));
        }
    }

    /** The likeliest first. A word that few customers have says more, and an amount that is open says as much as one such word. */
    public List<String> of(Entry receipt) {
        Map<String, Double> scores = new TreeMap<>();
        Stream.concat(
                        words(receipt.text("reference")).map(word -> byWord.getOrDefault(word, Set.of())),
                        Stream.of(owing(receipt.dollars("amount").abs())))
                .filter(some -> some.size() <= MOST)
                .forEach(some -> some.forEach(customer -> scores.merge(customer, 1.0 / some.size(), Double::sum)));
        // The load has kept those whose invoices, accounts or names the text holds, if it could not choose among them.
        receipt.text("named").lines().forEach(customer -> scores.merge(customer, 10.0, Double::sum));
        double best = scores.values().stream().reduce(0.0, Double::max);
        return scores.entrySet().stream()
                .filter(each -> 3 * each.getValue() > best)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(MOST)
                .map(Map.Entry::getKey)
                .toList();
    }

    private Set<String> owing(BigDecimal amount) {
        return accounts.get().stream()
                .filter(account -> Stream.concat(
                                Stream.of(account.balance()),
                                account.open().stream().flatMap(debt -> Stream.of(debt.principal(), debt.open())))
                        .anyMatch(open -> open.compareTo(amount) == 0))
                .map(account -> account.book().account().customer())
                .collect(toSet());
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+"))
                .filter(word -> word.length() >= SHORTEST_WORD)
                .distinct();
    }
}
