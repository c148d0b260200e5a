package org.tailrace.ledger.trueup;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Build;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.LossDue;
import org.tailrace.model.Rated;
import org.tailrace.store.Settlements;
import org.tailrace.store.Settlements.Settlement;
import org.tailrace.store.Store;

/**
 * The way from "a load changed this" to "this line is owed". Late readings, retroactive rates, withdrawn loads and their
 * ripples through ratchets and balances all take it.
 *
 * <ol>
 *   <li>A load records the accounts whose bills it can change, and from which month on ({@code store.AffectedAccounts}).
 *       Each billed month records the load that it agrees with, so a later load that reaches it puts it {@linkplain
 *       Settlement#inDoubt in doubt}.
 *   <li>A run picks the months in doubt that are {@linkplain #dueWithInvoices due with its invoices}, and a rebill those
 *       that are {@linkplain #dueOnRebill due at once}.
 *   <li>Each is computed again. What the rules give now, less what was billed, is {@linkplain #owed owed}.
 *   <li>A month {@linkplain #beyondWindow beyond the true-up window} gets a notice instead of lines.
 *   <li>When the lines are issued, the month is {@linkplain #settle settled} on the new load.
 *   <li>If the invoice that carried them is voided, the month is {@linkplain #reopen reopened}, and they are owed again.
 * </ol>
 * {@code load} gives the inputs that are being billed.
 */
public record TrueUps(Store store, int load) {
    public static final String CANNOT_RECOMPUTE = "cannot-recompute";

    /**
     * An account and its months to compute again.
     *
     * @param invoiced whether the true-ups ride on a regular invoice, even one that has no charges of its own
     */
    public record Due(Account account, List<Settlement> months, boolean invoiced) {}

    /**
     * An account that is about to be billed brings all its earlier months in doubt, unless it is held.
     *
     * @param unbilled the accounts that are still to get the month's regular invoice
     * @param onlyThose whether the month is in the run for those accounts alone
     * @param oldest the first month of the true-up window. Within it, a month that could not be computed is tried again each time, since another account's data or a policy may have been the cause.
     */
    public List<Due> dueWithInvoices(
            int run, YearMonth month, YearMonth oldest, Predicate<Account> unbilled, boolean onlyThose) {
        SortedMap<Account, List<Settlement>> months = new TreeMap<>();
        for (Settlement settlement : store.settlements().inDoubt(load)) {
            // An account that is billed already brings this month alone, for a loss schedule that it still lacks.
            boolean due = unbilled.test(settlement.account())
                    ? settlement.month().isBefore(month)
                    : settlement.month().equals(month) && !onlyThose;
            if (due && (settlement.needsReview() || !settlement.month().isBefore(oldest))) {
                months.computeIfAbsent(settlement.account(), unused -> new ArrayList<>())
                        .add(settlement);
            }
        }
        // The month's input may have come with a later month's run, which settled it but issued no schedule.
        List<Account> unscheduled = onlyThose ? List.of() : store.findings().withNotice(month, LossDue.NO_SCHEDULE_YET);
        store.settlements()
                .of(month, load, unscheduled.stream().filter(unbilled.negate()).toList())
                .forEach((account, settlement) -> months.putIfAbsent(account, List.of(settlement)));
        // A hold or a void must be closed even if its contracts have gone, so that no schedule has rated it.
        Set<Account> rated = store.drafts().accounts(run, month);
        Stream.concat(
                        store.findings().heldBefore(run, month).stream(),
                        store.settlements().voided().stream()
                                .filter(each -> each.month().equals(month))
                                .map(Settlement::account))
                .filter(account -> unbilled.test(account) && !rated.contains(account))
                .forEach(account -> months.putIfAbsent(account, List.of()));
        months.keySet().removeAll(store.drafts().heldAccounts(run, month));
        return months.entrySet().stream()
                .map(each -> new Due(each.getKey(), each.getValue(), unbilled.test(each.getKey())))
                .toList();
    }

    /** One customer's month; or, with none named, all in doubt and, if {@code inFull}, all that another build billed. */
    public List<Due> dueOnRebill(YearMonth month, String customer, boolean inFull) {
        return store.settlements().of(month, load).values().stream()
                .filter(settlement -> settlement.state() != Settlements.State.VOIDED)
                .filter(settlement -> customer.isEmpty()
                        ? settlement.inDoubt()
                                || (inFull && !settlement.program().equals(Build.id()))
                        : customer.equals(settlement.account().customer()))
                .sorted(comparing(Settlement::account))
                .map(settlement -> new Due(settlement.account(), List.of(settlement), false))
                .toList();
    }

    /** The accounts whose adjustments of a month have been approved, and still wait. */
    public List<Due> dueOnApproval(YearMonth month, Set<Account> accounts) {
        return store.settlements().of(month, load, accounts).values().stream()
                .filter(settlement -> settlement.state() != Settlements.State.VOIDED
                        && store.drafts().monthsWaiting(settlement.account()).contains(month))
                .sorted(comparing(Settlement::account))
                .map(settlement -> new Due(settlement.account(), List.of(settlement), false))
                .toList();
    }

    /**
     * Unless {@code inFull}, only charges that the inputs have moved are trued up, so that an upgrade of the program
     * never bills anything by itself.
     */
    public static Owed owed(Settlement settlement, Recomputation again, boolean inFull) {
        YearMonth month = settlement.month();
        Map<Integer, Rated> ratedAsOf = new HashMap<>();
        IntFunction<Rated> asOf = number -> ratedAsOf.computeIfAbsent(number, unused -> again.rate(settlement, number));
        Rated now = again.policy().judge(asOf.apply(again.load()));
        if (now.held()) {
            return Owed.onlyNotice(
                    month,
                    CANNOT_RECOMPUTE,
                    month + " can no longer be computed, so what was issued stands. "
                            + now.holds().stream().map(Finding::reason).collect(joining(" ")));
        }

        Map<Charge.Key, BilledSoFar> billed = again.billed(settlement);
        Map<Charge.Key, Charge> charges = new LinkedHashMap<>();
        now.charges().forEach(charge -> charges.put(charge.key(), charge));
        billed.forEach((key, soFar) -> charges.putIfAbsent(key, soFar.last()));

        boolean whole = inFull || !settlement.reopened().isEmpty();
        List<InvoiceLine> lines = new ArrayList<>();
        charges.forEach((key, like) -> {
            BigDecimal soFar = Optional.ofNullable(billed.get(key))
                    .map(BilledSoFar::amount)
                    .orElse(ZERO);
            if (amount(now, key).compareTo(soFar) == 0) {
                return;
            }
            Rated before = asOf.apply(settlement.load());
            boolean moved = differs(before, now, key);
            // A corrected rule may have put a charge on another line, so its lines are settled together or not at all.
            if (moved
                    || whole
                    || charges.keySet().stream()
                            .anyMatch(other -> other.charge().equals(key.charge()) && differs(before, now, other))) {
                Integer cause = moved ? lastToMove(settlement, key, now, asOf) : null;
                lines.add(CorrectingLines.trueUp(
                        month,
                        like,
                        new InvoiceLine.Correction(
                                settlement.invoice(),
                                cause == null
                                        ? otherCause(settlement)
                                        : again.load(cause).describe(),
                                cause,
                                soFar,
                                settlement.load(),
                                find(before, key),
                                find(now, key),
                                cause == null
                                        ? otherCause(settlement)
                                        : again.load(cause).cause())));
            }
        });
        List<LossDue> schedules =
                now.losses().stream().filter(LossDue::scheduled).toList();
        return new Owed(month, lines, newNotices(settlement, now, asOf), true, whole, schedules);
    }

    /** Beyond the true-up window a difference is only pointed out. */
    public static Owed beyondWindow(Owed owed) {
        return owed.lines().isEmpty()
                ? owed
                : Owed.onlyNotice(
                        owed.month(),
                        "true-up-too-old",
                        "Changed inputs move " + owed.month() + " by "
                                + Decimals.dollars(InvoiceLine.total(owed.lines()))
                                + ", but it lies beyond the true-up window. To bill the difference anyway, rebill that month.");
    }

    /** Called in the transaction that issues the lines. A month that got only a notice stays in doubt, but quietly. */
    public void settle(Account account, Owed owed) {
        if (owed.settles()) {
            // A month that had nothing to bill may have been held since, and is whole again now.
            store.findings().removeHolds(owed.month(), account);
            store.drafts().discardWaiting(owed.month(), List.of(account));
            store.settlements().agree(account, owed.month(), load, !owed.lines().isEmpty(), owed.inFull());
        } else {
            store.settlements().notice(account, owed.month(), load);
        }
    }

    /** Puts each month that a voided invoice had corrected back on the load that it stood on before. */
    public static void reopen(Store store, Bill voided) {
        Invoice invoice = voided.invoice();
        for (InvoiceLine line : voided.lines()) {
            if (line.correction() != null) {
                store.settlements()
                        .reopen(
                                invoice.account(),
                                line.serviceMonth(),
                                invoice.number(),
                                line.correction().beforeLoad());
            }
        }
    }

    /** The load to name as the cause of a true-up. */
    private static @Nullable Integer lastToMove(
            Settlement settlement, Charge.Key key, Rated now, IntFunction<Rated> asOf) {
        List<Integer> changes = settlement.changes();
        for (int index = changes.size() - 1; index > 0; index--) {
            if (differs(asOf.apply(changes.get(index - 1)), now, key)) {
                return changes.get(index);
            }
        }
        return changes.isEmpty() ? null : changes.get(0);
    }

    private static String otherCause(Settlement settlement) {
        return settlement.reopened().isEmpty()
                ? "a rebill with Tailrace " + Build.VERSION
                : CorrectingLines.voidOf(settlement.reopened());
    }

    /** What the change has brought to notice; not what the month's own bill already said. */
    private static List<Finding> newNotices(Settlement settlement, Rated now, IntFunction<Rated> asOf) {
        return now.allNotices().stream()
                .filter(notice -> !asOf.apply(settlement.load()).allNotices().contains(notice))
                .map(notice -> new Finding(
                        notice.contract(), notice.code(), settlement.month() + ", as corrected: " + notice.reason()))
                .toList();
    }

    private static boolean differs(Rated before, Rated after, Charge.Key key) {
        return before.held() || amount(before, key).compareTo(amount(after, key)) != 0;
    }

    private static BigDecimal amount(Rated rated, Charge.Key key) {
        Charge charge = find(rated, key);
        return charge == null ? ZERO : charge.amount();
    }

    private static @Nullable Charge find(Rated rated, Charge.Key key) {
        return rated.charges().stream()
                .filter(charge -> charge.key().equals(key))
                .findFirst()
                .orElse(null);
    }
}
