package org.tailrace.model;

import java.util.List;

/**
 * A column of {@code contracts} that some service reads.
 *
 * @param choices what a choice or a list may hold
 */
public record Term(String column, Kind kind, boolean required, List<String> choices) {

    /** What a term's cell holds. */
    public enum Kind {
        /** kW or kWh, as the column's name says; not negative. */
        QUANTITY,
        FLAG,
        /** 1 to 12. */
        MONTH_OF_YEAR,
        CHOICE,
        /** Choices, separated by spaces. */
        LIST
    }

    public static Term of(String column, Kind kind, String... choices) {
        return new Term(column, kind, false, List.of(choices));
    }

    public Term asRequired() {
        return new Term(column, kind, true, choices);
    }
}
