package org.tailrace.job;

/** @deprecated plumbing of the command line, which no program needs */
@Deprecated
public final class WarmUp {
    private WarmUp() {}

    public static void start() {
        Warming.jobsAndBills();
    }
}
