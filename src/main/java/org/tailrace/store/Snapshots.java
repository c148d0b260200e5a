package org.tailrace.store;

import java.util.LinkedHashMap;
import java.util.Map;

/** The few snapshots that one piece of work keeps coming back to. Safe to share between threads. */
public final class Snapshots {
    private static final int KEPT = 6;

    private final Store store;
    private final Map<Integer, Snapshot> recent = new LinkedHashMap<>(KEPT, 1, true);

    public Snapshots(Store store) {
        this.store = store;
    }

    public synchronized Snapshot asOf(int load) {
        Snapshot known = recent.get(load);
        return known != null ? known : keep(Snapshot.asOf(store, load, recent.values()));
    }

    public synchronized Snapshot keep(Snapshot snapshot) {
        recent.put(snapshot.load(), snapshot);
        if (recent.size() > KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return snapshot;
    }
}
