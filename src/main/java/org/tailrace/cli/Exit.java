package org.tailrace.cli;

/** The exit codes. Schedulers depend on them. */
final class Exit {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int REFUSED = 2;
    static final int HELD = 3;
    static final int DIFFERENT = 4;

    private Exit() {}
}
