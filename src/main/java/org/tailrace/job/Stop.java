package org.tailrace.job;

import org.tailrace.model.StopSignal;

/** A request to stop, from a signal. Work ends at its next checkpoint, as a failure that can be restarted. */
public final class Stop {
    private Stop() {}

    public static void request() {
        StopSignal.raise();
    }

    public static boolean requested() {
        return StopSignal.raised();
    }
}
