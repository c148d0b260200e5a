package org.tailrace.model;

/** A column of {@code hourly} or {@code system}: a built-in {@link Channel}, or one that a definition declares. */
@Internal
public interface HourlyColumn {
    String column();

    Holder holder();

    /** Whether an absent hour is zero. Otherwise a rule that reads it needs every hour. */
    boolean sparse();

    /** Whether a meter records it. */
    boolean metered();
}
