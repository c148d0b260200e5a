package org.tailrace.tariff.block;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.oatt.CapacityRates;

/**
 * The rates by increment of a charge, with their worksheet if they are derived.
 *
 * @param stated the keys to which the definition gives a value, in the order in which they are told
 */
public record CapacityPrices(CapacityRates rates, List<Formula> formulas, List<String> stated, String onPeak) {

    String describe(Function<RateName, String> figures) {
        return (rates.method() == CapacityRates.Method.POSTED_ONLY
                        ? "The rates are posted: "
                        : "A rate that is not posted is the revenue requirement ÷ the load, spread over the year: ")
                + stated.stream()
                        .map(key -> key + " " + figures.apply(rates.figures().apply(key)))
                        .collect(joining("; "))
                + "."
                + (onPeak.isEmpty()
                        ? ""
                        : " The on-peak rates are for the hours of " + onPeak + ", and for days that have any.");
    }
}
