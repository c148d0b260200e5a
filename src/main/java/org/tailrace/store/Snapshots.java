package org.tailrace.store;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;
import org.tailrace.model.Registers;

/** The few snapshots that one piece of work keeps coming back to. Safe to share between threads. */
public final class Snapshots {
    /** So many different registers and lists of files. Snapshots that share theirs cost next to nothing. */
    private static final int KEPT = 10;

    /** A pool's figures are small, and each takes a pass over all its members, so they outlast their snapshots. */
    private static final int KEPT_POOLS = 100;

    private final Store store;
    private final Map<Integer, Map<List<Object>, Supplier<Object>>> pools = new LinkedHashMap<>(KEPT, 1, true);
    private final Map<Integer, Snapshot> recent = new LinkedHashMap<>(KEPT, 1, true);
    private Map.@Nullable Entry<Integer, Registers> contracts;

    public Snapshots(Store store) {
        this.store = store;
    }

    public synchronized Snapshot asOf(int load) {
        Snapshot known = recent.get(load);
        return known != null ? known : keep(Snapshot.asOf(store, load, recent.values()));
    }

    /** As {@link Snapshot#contracts}, read once for each load. */
    @Internal
    public synchronized Registers latestContracts() {
        int load = store.loads().latest();
        if (contracts == null || contracts.getKey() != load) {
            contracts = Map.entry(load, Snapshot.contracts(store));
        }
        return contracts.getValue();
    }

    public synchronized Snapshot keep(Snapshot snapshot) {
        recent.put(snapshot.load(), snapshot);
        pools.put(snapshot.load(), snapshot.sharePooled(pools.get(snapshot.load())));
        if (pools.size() > KEPT_POOLS) {
            pools.remove(pools.keySet().iterator().next());
        }
        while (bulk() > KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return snapshot;
    }

    private int bulk() {
        Set<Object> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        recent.values().stream().flatMap(Snapshot::bulk).forEach(distinct::add);
        return distinct.size();
    }
}
