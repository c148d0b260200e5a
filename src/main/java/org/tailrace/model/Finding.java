package org.tailrace.model;

import java.util.Set;

/** A hold or a notice. {@code code} is stable, for scripts; {@code reason} says what is wrong and what to do. */
public record Finding(String contract, String code, String reason) {

    @Internal
    public static final String UNUSUAL_DATE = "unusual-date";

    /** These ask the analyst to check or supply something. The customer can do nothing about them. */
    private static final Set<String> FOR_THE_ANALYST = Set.of(
            "cannot-recompute",
            "demand-not-tested",
            "discount-ignored",
            "meter-moved",
            "meters-differ",
            "event-ignored",
            "figure-lapsed",
            "figure-not-divided",
            "flat-readings",
            "overruns-overlap",
            "prices-carried-over",
            "reduction-above-demand",
            "tags-of-transmission-customer",
            "reservation-outside-term",
            "schedule-replaced",
            "shares-below-100",
            InputUse.UNUSED,
            "item-dropped",
            "loss-difference",
            "month-not-billed",
            "no-balance",
            "no-load-point",
            "no-loss-schedule",
            "no-true-up",
            "true-up-too-old",
            "unusual-price",
            "unusual-schedule",
            "zero-readings");

    /** Whether a notice also goes on the bill. */
    public boolean concernsCustomer() {
        return !FOR_THE_ANALYST.contains(code);
    }
}
