package org.tailrace.ledger;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.model.Account;
import org.tailrace.model.Internal;
import org.tailrace.model.InvoiceLine;
import org.tailrace.store.Settlements.Settlement;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/**
 * What the next invoices will carry, on today's inputs.
 *
 * @param notReviewed how many more accounts have changed inputs, which may or may not move their bills
 */
public record PendingTrueUps(List<Pending> months, int notReviewed) {
    private static final int MOST_ACCOUNTS = 25;
    private static final int MOST_MONTHS = 60;

    /** One billed month that differs. If it can no longer be computed, its amount is null and the cause says why. */
    public record Pending(
            Account account,
            YearMonth month,
            String invoice,
            @Nullable BigDecimal amount,
            String cause) {}

    /** Computes the first few accounts only, so that asking stays quick after a change that reaches everyone. */
    public static PendingTrueUps of(Store store, Snapshots snapshots, int load) {
        return of(store, snapshots, load, account -> true);
    }

    @Internal
    public static PendingTrueUps of(Store store, Snapshots snapshots, int load, Predicate<Account> wanted) {
        List<Settlement> inDoubt = store.settlements().inDoubt(load).stream()
                .filter(month -> wanted.test(month.account()))
                .toList();
        // Those that a run could not compute come first, so that no crowd of others hides them.
        Set<Account> stuck = inDoubt.isEmpty() ? Set.of() : store.findings().everNoticed(TrueUps.CANNOT_RECOMPUTE);
        List<Account> accounts = inDoubt.stream()
                .sorted(comparing(month -> month.noticed() == 0 || !stuck.contains(month.account())))
                .map(Settlement::account)
                .distinct()
                .toList();
        if (accounts.isEmpty()) {
            return new PendingTrueUps(List.of(), 0);
        }
        List<Account> reviewed = firstFew(accounts, inDoubt);
        List<Settlement> settlements = inDoubt.stream()
                .filter(settlement -> reviewed.contains(settlement.account()))
                .toList();
        Reviewer reviewer = new Reviewer(store, snapshots, load, settlements);
        Map<Settlement, Review> reviews = new HashMap<>();
        // Month by month, so that the load that each was billed on is read once.
        settlements.stream()
                .sorted(comparing(Settlement::month))
                .forEach(settlement -> reviews.put(settlement, reviewer.review(settlement, false)));
        List<Pending> pending = new ArrayList<>();
        for (Settlement settlement : settlements) {
            Review review = requireNonNull(reviews.get(settlement));
            if (!review.settles()) {
                pending.add(new Pending(
                        settlement.account(),
                        settlement.month(),
                        settlement.invoice(),
                        null,
                        review.notices().get(0).reason()));
            } else if (!review.lines().isEmpty()) {
                String cause = review.lines().stream()
                        .map(line -> requireNonNull(line.correction()).cause())
                        .distinct()
                        .collect(joining("; "));
                pending.add(new Pending(
                        settlement.account(),
                        settlement.month(),
                        settlement.invoice(),
                        InvoiceLine.total(review.lines()),
                        cause));
            }
        }
        return new PendingTrueUps(pending, accounts.size() - reviewed.size());
    }

    /** An account is computed whole, and the first always. */
    private static List<Account> firstFew(List<Account> accounts, List<Settlement> inDoubt) {
        Map<Account, Long> months = inDoubt.stream().collect(groupingBy(Settlement::account, counting()));
        List<Account> first = new ArrayList<>();
        long sum = 0;
        for (Account account : accounts) {
            sum += requireNonNull(months.get(account));
            if (first.size() == MOST_ACCOUNTS || (sum > MOST_MONTHS && !first.isEmpty())) {
                break;
            }
            first.add(account);
        }
        return first;
    }
}
