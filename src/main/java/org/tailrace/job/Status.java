package org.tailrace.job;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.WaitingLateCharges;
import org.tailrace.delivery.Undelivered;
import org.tailrace.export.Unwritten;
import org.tailrace.ledger.PendingTrueUps;
import org.tailrace.ledger.VoidedMonths;
import org.tailrace.model.Account;
import org.tailrace.model.Internal;
import org.tailrace.model.LossDue;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.store.RunLock;
import org.tailrace.store.SetAside;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;
import org.tailrace.tariff.Deadline;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * How a store stands, for an operator or a monitor.
 *
 * @param lockHolder the live process that is changing the ledger, if any
 * @param cutOff a command that ended before its run was recorded, if any
 * @param runs the latest, newest first
 * @param voided months that a void has left to be billed afresh
 * @param unbillable by voided invoice, why its month cannot be billed again
 * @param unwritten the months whose files lag behind a void, a dismissal or late charges
 * @param unmatched how many of the bank's receipts are no customer's yet
 */
public record Status(
        String store,
        int latestLoad,
        @Nullable String lockHolder,
        @Nullable String cutOff,
        List<RunStatus> runs,
        List<MonthFinding> holds,
        PendingTrueUps trueUps,
        List<Settlements.Settlement> voided,
        List<Deadline> deadlines,
        Map<String, String> unbillable,
        @Internal List<Undelivered> undelivered,
        @Internal List<YearMonth> unwritten,
        @Internal int unmatched,
        @Internal int lateChargesWaiting) {
    private static final int RUNS = 10;

    @Internal
    public Status {}

    public Status(
            String store,
            int latestLoad,
            @Nullable String lockHolder,
            @Nullable String cutOff,
            List<RunStatus> runs,
            List<MonthFinding> holds,
            PendingTrueUps trueUps,
            List<Settlements.Settlement> voided,
            List<Deadline> deadlines,
            Map<String, String> unbillable) {
        this(
                store,
                latestLoad,
                lockHolder,
                cutOff,
                runs,
                holds,
                trueUps,
                voided,
                deadlines,
                unbillable,
                List.of(),
                List.of(),
                0,
                0);
    }

    public Status(
            String store,
            int latestLoad,
            @Nullable String lockHolder,
            @Nullable String cutOff,
            List<RunStatus> runs,
            List<MonthFinding> holds,
            PendingTrueUps trueUps,
            List<Settlements.Settlement> voided,
            List<Deadline> deadlines) {
        this(store, latestLoad, lockHolder, cutOff, runs, holds, trueUps, voided, deadlines, Map.of());
    }

    public static Status of(Store store, LocalDate today) {
        // Asked first: a run that ends in between then shows as ended, and never as dead.
        Optional<String> holder = RunLock.holder(store);
        return store.consistently(() -> {
            int load = store.loads().latest();
            List<RunStatus> runs = store.runs().page(0, RUNS).stream()
                    .map(run -> RunStatus.of(store, run, holder.isPresent()))
                    .toList();
            Policy policy = new Policies(store).current();
            Snapshots snapshots = new Snapshots(store);
            List<Settlements.Settlement> voided = store.settlements().voided().stream()
                    .filter(each -> !policy.isHistory(each.month()))
                    .toList();
            return new Status(
                    store.location().toString(),
                    load,
                    holder.orElse(null),
                    PendingRequest.leftBehind(store.location())
                            .map(Request::command)
                            .orElse(null),
                    runs,
                    store.findings().holds(MonthRange.EVER).stream()
                            .filter(hold -> !policy.isHistory(hold.month()))
                            .toList(),
                    PendingTrueUps.of(store, snapshots, load),
                    voided,
                    deadlines(store, snapshots.asOf(load), today, policy),
                    VoidedMonths.obstacles(store, snapshots.asOf(load), voided),
                    Undelivered.all(store),
                    new Unwritten(store).months(),
                    snapshots.asOf(load).registers().cashbook().unmatched().size(),
                    new WaitingLateCharges(store).all().size());
        });
    }

    private static List<Deadline> deadlines(Store store, Snapshot inputs, LocalDate today, Policy policy) {
        Map<String, List<LossDue>> losses = new HashMap<>();
        store.lossBook().all().forEach((account, fixed) -> losses.put(account.customer(), fixed));
        Map<YearMonth, Map<Account, String>> setAside = new HashMap<>();
        return Tariffs.deadlines(new Outlook(
                today,
                inputs.rates(),
                inputs.registers(),
                losses,
                (account, month) -> !policy.isHistory(month)
                        && !setAside.computeIfAbsent(month, new SetAside(store)::of)
                                .containsKey(account)));
    }

    /** Whether someone has to act: a run is unfinished, the latest was refused, mail, files, receipts or late charges are outstanding, or some month cannot be billed or computed. */
    boolean needsAttention() {
        return cutOff != null
                || !holds.isEmpty()
                || !unbillable.isEmpty()
                || !undelivered.isEmpty()
                || !unwritten.isEmpty()
                || unmatched + lateChargesWaiting > 0
                || trueUps.months().stream().anyMatch(month -> month.amount() == null)
                || runs.stream().limit(1).anyMatch(latest -> !latest.next().isEmpty());
    }
}
