package org.tailrace.model;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;

/** The hourly and monthly data as of one load. */
public interface Measurements {

    Readings hourly(String id, Channel channel, ClockMonth month);

    /** The hours of a column that a definition declares, in its declared unit. */
    @Internal
    default Readings hourly(String id, DeclaredInput input, ClockMonth month) {
        return new Readings(month.hours(), List.of());
    }

    /** The hours of a column of either sort. */
    @Internal
    default Readings readings(String id, HourlyColumn column, ClockMonth month) {
        return column instanceof Channel channel
                ? hourly(id, channel, month)
                : hourly(id, (DeclaredInput) column, month);
    }

    /** The hourly columns that there are. */
    @Internal
    default List<HourlyColumn> columns() {
        return List.of(Channel.values());
    }

    /** False only if no id at all has hours of the channel in that month. */
    @Internal
    default boolean mayHaveHours(Channel channel, YearMonth month) {
        return true;
    }

    /** Every monthly figure of an id in a month. */
    Map<Measure, Sourced> monthly(String id, YearMonth month);
}
