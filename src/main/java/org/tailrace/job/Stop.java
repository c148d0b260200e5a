package org.tailrace.job;

import org.tailrace.model.Failure;

/** A request to stop, from a signal. Work ends at its next checkpoint, as a failure that can be restarted. */
public final class Stop {
    static final String CAUSE = "Stopped by a signal.";

    private static volatile boolean requested;

    private Stop() {}

    public static void request() {
        requested = true;
    }

    public static boolean requested() {
        return requested;
    }

    static void check() {
        if (requested) {
            throw new Failure(CAUSE);
        }
    }
}
