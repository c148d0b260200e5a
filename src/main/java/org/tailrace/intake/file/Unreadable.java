package org.tailrace.intake.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;

/** A file cannot be read any further. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int row;

    public Unreadable(String reason) {
        this(0, reason);
    }

    public Unreadable(int row, String reason) {
        super(reason);
        this.row = row;
    }

    public static Unreadable because(IOException cause) {
        return new Unreadable(
                cause instanceof AccessDeniedException
                        ? "Permission to read it is denied."
                        : "It cannot be read (" + cause.getMessage()
                                + "). It may be damaged or cut short: fetch it again.");
    }

    /** 0 for the file as a whole. */
    public int row() {
        return row;
    }
}
