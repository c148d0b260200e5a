package org.tailrace.model;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the rules give for one line, with the working that was recorded as it was computed.
 *
 * @param item what sets it apart among its contract's charges of this type: a point, an increment, an event, or empty
 * @param amount rounded to cents; a credit is negative
 */
public record Charge(
        String contract,
        String schedule,
        ChargeType type,
        String item,
        @Nullable BigDecimal quantity,
        String unit,
        @Nullable BigDecimal rate,
        BigDecimal amount,
        Working working) {

    /** Identifies a charge within its month, so that a later computation can be set against it. */
    public record Key(String contract, String charge, String item) {}

    /**
     * How the amount came about.
     *
     * @param formula the arithmetic with its numbers
     * @param reason why these numbers, in a sentence
     */
    public record Working(String formula, String reason, List<Figure> figures) {}

    public Key key() {
        return new Key(contract, type.name(), item);
    }

    /** {@code P-13A §2.1.1}, or {@code UGP-AS4} where the section is a schedule of its own. */
    public String citation() {
        return citation(schedule, type.section());
    }

    @Internal
    public static String citation(String schedule, String section) {
        return section.isEmpty()
                ? schedule
                : Character.isDigit(section.charAt(0)) ? schedule + " §" + section : schedule + ", " + section;
    }
}
