package org.tailrace.intake;

import java.util.Locale;

/**
 * The kinds of input file that the first release read.
 *
 * @deprecated Nothing takes or returns one, and no kind is added to it. {@link Receipt.File#kind} names a file's kind.
 */
@Deprecated
public enum Kind {
    CUSTOMERS,
    CONTRACTS,
    POINTS,
    RESERVATIONS,
    EVENTS,
    RATES,
    MONTHLY,
    BALANCES,
    SYSTEM,
    HOURLY;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
