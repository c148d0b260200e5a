package org.tailrace;

import java.util.stream.LongStream;

/** The seeds of a property test whose every try takes seconds. */
public final class Seeds {
    private Seeds() {}

    /** Two, or six with {@code -Dthorough}, as CI runs them. */
    public static LongStream few() {
        return LongStream.rangeClosed(1, Boolean.getBoolean("thorough") ? 6 : 2);
    }
}
