package org.tailrace.model;

/**
 * A column that a tariff definition adds to {@code monthly}, or to {@code hourly} or {@code system}.
 *
 * @param title what a bill calls it
 * @param unit that in which it is given and stored, such as {@code kW}, {@code $} or {@code $/MWh}; empty for a number
 * @param optional whether a figure or an hour that is absent counts as 0
 * @param signed whether it may be negative
 */
@Internal
public record DeclaredInput(
        String column, String title, Holder holder, boolean hourly, String unit, boolean optional, boolean signed)
        implements HourlyColumn {

    @Override
    public boolean sparse() {
        return optional;
    }

    @Override
    public boolean metered() {
        return false;
    }
}
