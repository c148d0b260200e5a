package org.tailrace.approval;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.tailrace.ledger.CarriedElsewhere;
import org.tailrace.model.Account;
import org.tailrace.store.SetAside;
import org.tailrace.store.Settlements;
import org.tailrace.store.Store;

/** Drops holds and drafts that nobody means to bill. The caller holds the run lock and a transaction. */
public final class Dismissals {
    private static final String STILL_PENDING =
            "That was an adjustment: its true-ups stay pending until their load is withdrawn or corrected.";

    private Dismissals() {}

    /**
     * What was dropped for one account.
     *
     * @param remark what stays pending or billed all the same; else empty
     */
    public record Dismissed(Account account, String remark) {}

    /** Every held account of the month, or those of some customers. */
    public static List<Dismissed> dismiss(Store store, YearMonth month, Predicate<String> customers, String reason) {
        List<Account> held = store.findings().heldBefore(Integer.MAX_VALUE, month).stream()
                .filter(account -> customers.test(account.customer()))
                .sorted()
                .toList();
        Map<Account, Settlements.Settlement> settled = store.settlements().of(month, 0, held);
        store.drafts().discardWaiting(month, held);
        List<Dismissed> dismissed = new ArrayList<>();
        for (Account account : held) {
            boolean billed =
                    settled.containsKey(account) && settled.get(account).state() == Settlements.State.BILLED;
            if (billed) {
                store.findings().removeHolds(month, account);
            } else {
                store.findings().removeAll(month, account);
                new SetAside(store).add(account, month, reason);
            }
            dismissed.add(new Dismissed(
                    account,
                    billed
                            ? STILL_PENDING
                            : CarriedElsewhere.of(store, account, month, "")
                                    .inWords()
                                    .orElse("")));
        }
        return dismissed;
    }
}
