package org.tailrace.model;

import java.time.Instant;
import java.util.BitSet;

/**
 * A stretch of time in which a running contract has a point, as one points row describes it.
 *
 * @param contract any row of the contract: its customer and service never change
 * @param end not included
 */
public record Tenure(Contract contract, Point point, Instant start, Instant end) {
    public boolean covers(Instant time) {
        return !time.isBefore(start) && time.isBefore(end);
    }

    public BitSet hoursIn(ClockMonth month) {
        return month.hoursBetween(start, end);
    }

    public boolean runsIn(ClockMonth month) {
        return month.firstHourFrom(start) < month.hours() && month.firstHourFrom(end) > 0;
    }

    /** Whether the other is of the same customer and service, as a renewal is. */
    public boolean isLike(Contract other) {
        return contract.customer().equals(other.customer())
                && contract.service().equals(other.service());
    }
}
