package org.tailrace.job;

import java.time.YearMonth;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.tailrace.ledger.Draft;
import org.tailrace.model.Account;
import org.tailrace.store.Drafts;
import org.tailrace.store.Json;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** One month of a run whose inputs are fixed: what every stage works on. */
record RunMonth(
        Store store, Snapshots snapshots, int run, int load, Request request, YearMonth month, boolean preview) {

    Snapshot inputs() {
        return snapshots.asOf(load);
    }

    Settings settings() {
        return request.settings();
    }

    boolean rebilling() {
        return request.kind() == Request.Kind.REBILL;
    }

    /** A month before those asked for is in the run only for its voided invoices. */
    boolean onlyVoided() {
        return month.isBefore(request.months().from());
    }

    /** Tells which accounts are still to get the month's regular invoice. */
    Predicate<Account> unbilled() {
        Map<Account, Settlements.Settlement> settled = store.settlements().of(month, load);
        return account -> {
            Settlements.State state = Optional.ofNullable(settled.get(account))
                    .map(Settlements.Settlement::state)
                    .orElse(Settlements.State.EMPTY);
            return onlyVoided() ? state == Settlements.State.VOIDED : state != Settlements.State.BILLED;
        };
    }

    Drafts.Part part(Account account, Stage<?, ?> stage, Draft draft) {
        return new Drafts.Part(account, stage.name(), draft.held(), Json.bytes(draft));
    }
}
