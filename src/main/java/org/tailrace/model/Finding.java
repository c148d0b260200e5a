package org.tailrace.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A hold or a notice. {@code code} is stable, for scripts; {@code reason} says what is wrong and what to do. */
public record Finding(String contract, String code, String reason) {

    @Internal
    public static final String UNUSUAL_DATE = "unusual-date";

    @Internal
    public static final String CHANNEL_STOPPED = "channel-stopped";

    @Internal
    public static final String FEDERAL_ABOVE_LOAD = "federal-above-load";

    @Internal
    public static final String PRICES_CARRIED_OVER = "prices-carried-over";

    /** A hold for what another member of the pool lacks. It has that member's contract, and the reason of its own hold. */
    @Internal
    public static final String WAITS_FOR_POOL = "waits-for-pool";

    private static final int OF_A_CODE = 10;

    /** These ask the analyst to check or supply something. The customer can do nothing about them. */
    private static final Set<String> FOR_THE_ANALYST = Set.of(
            "blocks-parted",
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
            PRICES_CARRIED_OVER,
            CHANNEL_STOPPED,
            FEDERAL_ABOVE_LOAD,
            "shares-over-100",
            "reduction-above-demand",
            "tags-of-transmission-customer",
            "reservation-outside-term",
            "schedule-replaced",
            "shares-below-100",
            InputUse.UNUSED,
            "history-outside-pool",
            "item-dropped",
            "loss-difference",
            "month-not-billed",
            "no-balance",
            "no-earlier-month",
            "no-load-point",
            "no-loss-schedule",
            "no-true-up",
            "true-up-too-old",
            "unusual-price",
            "unusual-schedule",
            "weight-of-part-month",
            "zero-readings");

    /** Whether a notice also goes on the bill. */
    public boolean concernsCustomer() {
        return !FOR_THE_ANALYST.contains(code);
    }

    /** Whether a notice says that the amount rests on a guess at an input. Such a bill is unusual, or by policy held. */
    @Internal
    public boolean isGuess() {
        return List.of(CHANNEL_STOPPED, FEDERAL_ABOVE_LOAD, PRICES_CARRIED_OVER).contains(code);
    }

    /** The first few of each code, and how many more there are. */
    @Internal
    public static List<Finding> summedUp(Stream<Finding> notices) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        List<Finding> few = new ArrayList<>();
        notices.forEachOrdered(notice -> {
            if (counts.merge(notice.code, 1, Integer::sum) <= OF_A_CODE) {
                few.add(notice);
            }
        });
        counts.values().removeIf(count -> count <= OF_A_CODE);
        counts.forEach((code, count) -> few.add(new Finding(
                "",
                code,
                "This load has " + Decimals.count(count - OF_A_CODE, "more notice") + " of the kind " + code + ".")));
        return few;
    }
}
