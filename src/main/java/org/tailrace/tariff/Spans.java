package org.tailrace.tariff;

import java.util.BitSet;
import java.util.StringJoiner;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;

/** Puts a set of hours into words. */
public final class Spans {
    private static final int NAMED = 5;

    private Spans() {}

    /** {@code 3 hours (ending 2021-03-04T18:00-06:00 to 2021-03-04T20:00-06:00)}. */
    public static String describe(BitSet hours, ClockMonth month) {
        StringJoiner spans = new StringJoiner(", ", " (ending ", ")");
        int first = hours.nextSetBit(0);
        for (int named = 0; first >= 0 && named < NAMED; named++) {
            int last = hours.nextClearBit(first) - 1;
            spans.add(month.hourEnding(first) + (last == first ? "" : " to " + month.hourEnding(last)));
            first = hours.nextSetBit(last + 1);
        }
        if (first >= 0) {
            spans.add("and " + hours.get(first, hours.length()).cardinality() + " more");
        }
        return Decimals.count(hours.cardinality(), "hour") + spans;
    }

    /** {@code 3 hours, the first ending 2021-03-04T18:00-06:00}. */
    public static String briefly(BitSet hours, ClockMonth month) {
        String first = month.hourEnding(hours.nextSetBit(0));
        return hours.cardinality() == 1
                ? "the hour ending " + first
                : Decimals.count(hours.cardinality(), "hour") + ", the first ending " + first;
    }
}
