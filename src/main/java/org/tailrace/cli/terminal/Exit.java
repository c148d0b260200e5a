package org.tailrace.cli.terminal;

/** The exit codes. Schedulers depend on them. */
public final class Exit {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int REFUSED = 2;
    public static final int HELD = 3;
    public static final int DIFFERENT = 4;

    private Exit() {}
}
