package org.tailrace.model;

/** Whether a signal has asked this process to stop. Work ends at its next checkpoint, as a failure that can be restarted. */
@Internal
public final class StopSignal {
    public static final String CAUSE = "Stopped by a signal.";

    private static volatile boolean raised;

    private StopSignal() {}

    public static void raise() {
        raised = true;
    }

    public static boolean raised() {
        return raised;
    }

    public static void check() {
        if (raised) {
            throw new Failure(CAUSE);
        }
    }
}
