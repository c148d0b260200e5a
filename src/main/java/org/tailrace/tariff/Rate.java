package org.tailrace.tariff;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Ratio;

/**
 * A figure in force, as a rule uses it.
 *
 * @param inputs what a derived rate was derived from
 */
public record Rate(String name, String text, String unit, String source, List<Figure> inputs) {

    /**
     * Stands in for a figure that is missing, so that the rules can go on and name everything else that is missing too.
     * The invoice is held by then, so nothing computed from it is ever billed.
     */
    static Rate missing(RateName name) {
        return new Rate(name.name(), "1", "", "", List.of());
    }

    /** A rate that a formula gives. It is rounded here, once. */
    public static Rate derived(String name, Ratio value, String unit, String formula, Rate... from) {
        return derived(name, value.toRate(), unit, formula, from);
    }

    public static Rate derived(String name, BigDecimal value, String unit, String formula, Rate... from) {
        List<Figure> inputs =
                Arrays.stream(from).flatMap(rate -> rate.figures().stream()).toList();
        return new Rate(name, Decimals.plain(value), unit, formula, inputs);
    }

    /** False for a stand-in, which nothing should be checked against. */
    public boolean isKnown() {
        return !source.isEmpty();
    }

    public boolean isNumber() {
        return RateDefinition.isNumber(unit);
    }

    Rate withoutInputs() {
        return new Rate(name, text, unit, source, List.of());
    }

    String describeAsZeroDivisor() {
        return name + " is 0 (" + source + "), and a formula divides by it. Load a corrected row.";
    }

    public BigDecimal value() {
        return new BigDecimal(text);
    }

    /** A percentage as a factor: 0.015 for 1.5%. */
    public BigDecimal fraction() {
        return value().movePointLeft(2);
    }

    public int count() {
        return value().intValue();
    }

    public boolean is(String word) {
        return text.equals(word);
    }

    /** The rate with its source, then what it was derived from. */
    public List<Figure> figures() {
        return Stream.concat(Stream.of(new Figure(name, toString(), source)), inputs.stream())
                .toList();
    }

    /** {@code $4.50/kW-month}. */
    @Override
    public String toString() {
        return isNumber() ? Decimals.withUnit(value(), unit.equals("number") ? "" : unit) : text;
    }
}
