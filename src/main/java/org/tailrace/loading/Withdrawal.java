package org.tailrace.loading;

import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.ledger.PendingTrueUps;
import org.tailrace.model.Account;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Payment;
import org.tailrace.receivables.Standing;
import org.tailrace.store.Runs;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/**
 * A load that has been taken back, and what will follow from that.
 *
 * @param number the withdrawal's own, as a load
 * @param effects sentences on billed months, payments, waiting drafts and a run that is going
 */
public record Withdrawal(int number, List<String> effects) {

    /** With {@code check}, it does all that and takes it back. {@code commandOf} names a run's command. */
    static Withdrawal of(
            Store store, int load, String who, String reason, boolean check, Function<Runs.Run, String> commandOf) {
        Supplier<Withdrawal> work = () -> {
            int number = new InputLoader(store, who, reason).withdraw(load);
            return new Withdrawal(
                    number,
                    Stream.of(
                                    billedMonths(store, number),
                                    payments(store, number),
                                    drafts(store, number),
                                    run(store, load, commandOf))
                            .flatMap(some -> some)
                            .toList());
        };
        return check ? store.tentatively(work) : store.inTransaction(work);
    }

    static List<Settlements.Settlement> reachedBy(Store store, int load) {
        return store.settlements().inDoubt(load).stream()
                .filter(month -> month.changes().contains(load))
                .toList();
    }

    private static Stream<String> billedMonths(Store store, int number) {
        List<Settlements.Settlement> reached = reachedBy(store, number);
        if (reached.isEmpty()) {
            return Stream.of("It reaches no billed month.");
        }
        Set<Account> accounts =
                reached.stream().map(Settlements.Settlement::account).collect(toSet());
        PendingTrueUps pending = PendingTrueUps.of(store, new Snapshots(store), number, accounts::contains);
        List<String> words = new ArrayList<>(List.of("It reaches " + Decimals.count(reached.size(), "billed month")
                + (pending.months().isEmpty() && pending.notReviewed() == 0
                        ? ", and leaves no true-up pending."
                        : ". Any true-ups ride on the next invoices; `tailrace status` lists them.")));
        for (PendingTrueUps.Pending month : pending.months()) {
            BigDecimal amount = month.amount();
            String whose = month.account().customer() + (month.invoice().isEmpty() ? "" : " (" + month.invoice() + ")");
            words.add(
                    amount == null
                            ? whose + ": " + month.cause()
                            : whose + ": " + month.month() + " will be "
                                    + (amount.signum() < 0 ? "credited " : "charged ") + Decimals.dollars(amount.abs())
                                    + ".");
        }
        if (pending.notReviewed() > 0) {
            words.add("It reaches " + Decimals.count(pending.notReviewed(), "more customer")
                    + ", which a preview computes.");
        }
        return words.stream().distinct();
    }

    private static Stream<String> payments(Store store, int number) {
        Snapshots snapshots = new Snapshots(store);
        IntFunction<BigDecimal> paid =
                load -> Standing.sum(snapshots.asOf(load).registers().cashbook().payments().values().stream()
                        .flatMap(List::stream)
                        .filter(each -> each.kind() == Payment.Kind.PAYMENT)
                        .map(Payment::amount));
        BigDecimal change = paid.apply(number).subtract(paid.apply(number - 1));
        return change.signum() == 0
                ? Stream.empty()
                : Stream.of("The payments on record " + (change.signum() < 0 ? "fall" : "rise") + " by "
                        + Decimals.dollars(change.abs()) + ". The next batch corrects any that were posted.");
    }

    private static Stream<String> drafts(Store store, int number) {
        long reached = WaitingDraft.of(store, MonthRange.EVER).stream()
                .map(WaitingDraft::head)
                .filter(head -> !store.loads()
                        .reachingBetween(head.account(), head.billMonth(), number - 1, number)
                        .isEmpty())
                .count();
        return reached == 0
                ? Stream.empty()
                : Stream.of("It reaches " + Decimals.count(reached, "waiting draft")
                        + ". One that it changes is not issued until it is drafted afresh.");
    }

    private static Stream<String> run(Store store, int load, Function<Runs.Run, String> commandOf) {
        return store.runs().unfinished().stream()
                .filter(run -> run.load() != null && run.load() >= load)
                .map(
                        run -> "Run " + run.number() + " (" + commandOf.apply(run)
                                + ") is not finished, and goes on billing load " + load
                                + ". What it issues is trued up afterwards. To keep it from issuing more, stop it and give `tailrace abandon`.");
    }
}
