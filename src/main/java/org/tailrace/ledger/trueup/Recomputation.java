package org.tailrace.ledger.trueup;

import static java.util.stream.Collectors.toSet;

import java.time.YearMonth;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailrace.model.Account;
import org.tailrace.model.Charge;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Rated;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.store.Folio;
import org.tailrace.store.Invoices;
import org.tailrace.store.Loads;
import org.tailrace.store.RatingGuard;
import org.tailrace.store.Settlements.Settlement;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Computes billed months again as of any load, and knows what was billed. It serves one chunk of accounts, on one thread. */
public final class Recomputation {
    private static final int KEPT_FOLIOS = 4;

    private final Store store;
    private final Snapshots snapshots;
    private final int load;
    private final Set<Account> accounts;
    private final Map<Account, List<Invoices.Billed>> billed;
    private final List<Loads.Load> loads;
    private final Policy policy;
    private final Map<Integer, Folio> folios = new LinkedHashMap<>(KEPT_FOLIOS, 1, true);

    /** {@code settlements} are those that it will be asked about. */
    public Recomputation(Store store, Snapshots snapshots, int load, List<Settlement> settlements) {
        this.store = store;
        this.snapshots = snapshots;
        this.load = load;
        this.accounts = settlements.stream().map(Settlement::account).collect(toSet());
        List<YearMonth> months = settlements.stream().map(Settlement::month).toList();
        this.billed = months.isEmpty()
                ? Map.of()
                : store.invoices().billed(accounts, new MonthRange(Collections.min(months), Collections.max(months)));
        this.loads = store.loads().all();
        this.policy = new Policies(store).current();
    }

    /** The load that "now" means. */
    int load() {
        return load;
    }

    Policy policy() {
        return policy;
    }

    Map<Charge.Key, BilledSoFar> billed(Settlement settlement) {
        return BilledSoFar.of(billed.getOrDefault(settlement.account(), List.of()), settlement.month());
    }

    Loads.Load load(int number) {
        return loads.get(number - 1);
    }

    Rated rate(Settlement settlement, int asOfLoad) {
        Folio folio = folios.computeIfAbsent(asOfLoad, unused -> new Folio(store, snapshots.asOf(asOfLoad), accounts));
        // Months billed one after another stand on as many loads, whose data must not all stay in memory.
        folios.keySet().stream()
                .filter(each -> each != load && folios.size() > KEPT_FOLIOS)
                .findFirst()
                .ifPresent(folios::remove);
        Account account = settlement.account();
        return RatingGuard.rate(account, settlement.month(), folio.inputs(), folio.past(account));
    }

    /** Stores the summaries of the current inputs that the rules have made meanwhile. */
    public void saveSummaries() {
        Optional.ofNullable(folios.get(load)).ifPresent(Folio::saveSummaries);
    }
}
