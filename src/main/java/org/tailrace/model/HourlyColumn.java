package org.tailrace.model;

import java.util.Comparator;

/** A column of {@code hourly} or {@code system}: a built-in {@link Channel}, or one that a definition declares. */
@Internal
public interface HourlyColumn {
    /** The built-in ones first. */
    Comparator<HourlyColumn> ORDER = Comparator.comparing(
                    (HourlyColumn column) -> column instanceof Channel channel ? channel : null,
                    Comparator.nullsLast(Comparator.<Channel>naturalOrder()))
            .thenComparing(HourlyColumn::column);

    String column();

    Holder holder();

    /** Whether an absent hour is zero. Otherwise a rule that reads it needs every hour. */
    boolean sparse();

    /** Whether a meter records it. */
    boolean metered();
}
