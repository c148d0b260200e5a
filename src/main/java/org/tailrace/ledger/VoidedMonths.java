package org.tailrace.ledger;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Account;
import org.tailrace.model.Chunks;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.Rated;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.store.Folio;
import org.tailrace.store.RatingGuard;
import org.tailrace.store.Settlements;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Whether the months that a void has left unbilled can be billed again on today's inputs. */
@Internal
public final class VoidedMonths {
    private static final int CHUNK = 25;

    private VoidedMonths() {}

    /** By voided invoice, why the next run would hold its month. */
    public static Map<String, String> obstacles(Store store, Snapshot inputs, List<Settlements.Settlement> voided) {
        Policy policy = new Policies(store).current();
        Map<String, String> obstacles = new HashMap<>();
        for (List<Settlements.Settlement> chunk : Chunks.of(voided, CHUNK)) {
            Folio folio = new Folio(
                    store,
                    inputs,
                    chunk.stream()
                            .map(Settlements.Settlement::account)
                            .distinct()
                            .toList());
            for (Settlements.Settlement each : chunk) {
                Account account = each.account();
                Rated rated =
                        policy.judge(RatingGuard.rate(account, each.month(), folio.inputs(), folio.past(account)));
                if (rated.held()) {
                    obstacles.put(
                            each.invoice(),
                            rated.holds().stream().map(Finding::reason).collect(joining(" ")));
                }
            }
        }
        return obstacles;
    }
}
