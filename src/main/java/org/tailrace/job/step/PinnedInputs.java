package org.tailrace.job.step;

import static java.util.Objects.requireNonNull;

import org.tailrace.store.Snapshot;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** The inputs that a run bills. Its load step pins them, so only later steps may ask. */
public record PinnedInputs(Store store, Snapshots snapshots, int run) {

    int load() {
        return requireNonNull(store.runs().get(run).load());
    }

    public Snapshot snapshot() {
        return snapshots.asOf(load());
    }
}
