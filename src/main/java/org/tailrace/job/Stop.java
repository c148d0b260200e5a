package org.tailrace.job;

import org.tailrace.model.Internal;
import org.tailrace.model.StopSignal;
import org.tailrace.store.Store;

/** A request to stop, from a signal. Work ends at its next checkpoint, as a failure that can be restarted. */
public final class Stop {
    private Stop() {}

    public static void request() {
        StopSignal.raise();
    }

    public static boolean requested() {
        return StopSignal.raised();
    }

    /** For work that is far from its next checkpoint: whatever this process does in any store fails and rolls back. */
    @Internal
    public static void cutConnections() {
        Store.cutAllConnections();
    }
}
