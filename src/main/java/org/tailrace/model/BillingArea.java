package org.tailrace.model;

import java.time.ZoneId;
import java.util.Arrays;

/** Where a contract is served: a built-in {@link Area}, or that of a defined provider. Its clock sets a month's hours. */
public sealed interface BillingArea permits Area, DefinedArea {

    /** For hours of which only the clock is known. */
    static BillingArea onClock(String clock) {
        return Arrays.<BillingArea>stream(Area.values())
                .filter(area -> area.clock().getId().equals(clock))
                .findFirst()
                .orElseGet(() -> new DefinedArea(clock, ZoneId.of(clock)));
    }

    String id();

    ZoneId clock();

    /** For the members of the first release, which know no other. */
    @Internal
    default Area builtIn() {
        if (this instanceof Area area) {
            return area;
        }
        throw new IllegalStateException(id() + " comes from a tariff definition, and is no Area. Use billingArea().");
    }
}
