package org.tailrace.approval;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.model.Bill;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.policy.Policy;
import org.tailrace.store.Invoices;
import org.tailrace.store.Store;

/** Tells why a document must wait for a person, if the office's policy says that it must. */
record UnusualBills(Store store, Policy policy) {
    private static final int GUESSES_NAMED = 3;

    boolean applies() {
        return !policy.get(Policy.Rule.APPROVAL).equals(Policy.NONE);
    }

    /** {@code billed} are the account's lines of the last thirteen months. */
    Optional<String> whyItWaits(Bill draft, List<Finding> notices, List<Invoices.Billed> billed) {
        Optional<String> odd = Stream.concat(
                        oddity(draft, billed).stream(),
                        notices.stream()
                                .filter(Finding::isGuess)
                                .map(Finding::reason)
                                .distinct()
                                .limit(GUESSES_NAMED))
                .reduce((first, next) -> first + " " + next);
        return policy.get(Policy.Rule.APPROVAL).equals("all")
                ? odd.or(() -> Optional.of("The office approves every document."))
                : odd;
    }

    private Optional<String> oddity(Bill draft, List<Invoices.Billed> billed) {
        Invoice head = draft.invoice();
        YearMonth month = head.billMonth();
        NavigableMap<YearMonth, BigDecimal> totals = billed.stream()
                .collect(Collectors.toMap(
                        Invoices.Billed::serviceMonth, line -> line.charge().amount(), BigDecimal::add, TreeMap::new));
        if (head.total().signum() < 0) {
            return Optional.of("It is a credit.");
        }
        if (head.type() == Invoice.Type.ADJUSTMENT) {
            BigDecimal before = totals.getOrDefault(month, ZERO);
            return Optional.of("It adds " + percentOf(head.total(), before) + "to the " + Decimals.dollars(before)
                            + " that was billed.")
                    .filter(unused -> differs(before.add(head.total()), before));
        }
        Set<YearMonth> waiting = store.drafts().monthsWaiting(head.account());
        Optional<YearMonth> carried = draft.lines().stream()
                .map(InvoiceLine::serviceMonth)
                .filter(each -> each.isBefore(month) && waiting.contains(each))
                .findFirst();
        if (carried.isPresent()) {
            return Optional.of("It carries a true-up of " + carried.get() + " that waits for approval.");
        }
        // A month that was voided is no measure, though true-ups of it may stand.
        store.settlements().voided().stream()
                .filter(each -> each.account().equals(head.account()))
                .forEach(each -> totals.remove(each.month()));
        totals.values().removeIf(total -> total.signum() == 0);
        Map.Entry<YearMonth, BigDecimal> last = totals.lowerEntry(month);
        if (last == null) {
            return Optional.of("It is the first bill"
                    + (store.invoices().ofAccount(head.account()).isEmpty() ? "." : " that stands within a year."));
        }
        BigDecimal yearAgo = totals.get(month.minusYears(1));
        if (!differs(head.total(), last.getValue()) || (yearAgo != null && !differs(head.total(), yearAgo))) {
            return Optional.empty();
        }
        return Optional.of("It is " + against(head.total(), last.getKey(), last.getValue())
                + (yearAgo == null ? "" : ", and " + against(head.total(), month.minusYears(1), yearAgo)) + ".");
    }

    private boolean differs(BigDecimal now, BigDecimal before) {
        return now.subtract(before)
                        .abs()
                        .movePointRight(2)
                        .compareTo(before.abs().multiply(new BigDecimal(policy.get(Policy.Rule.UNUSUAL_CHANGE_PCT))))
                > 0;
    }

    private static String against(BigDecimal now, YearMonth month, BigDecimal then) {
        return percentOf(now.subtract(then), then) + (now.compareTo(then) > 0 ? "above" : "below") + " the "
                + Decimals.dollars(then) + " of " + month;
    }

    private static String percentOf(BigDecimal part, BigDecimal whole) {
        return whole.signum() == 0
                ? ""
                : Decimals.grouped(part.abs().movePointRight(2).divide(whole.abs(), 1, RoundingMode.HALF_UP)) + "% ";
    }
}
