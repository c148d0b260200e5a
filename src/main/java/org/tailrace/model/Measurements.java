package org.tailrace.model;

import java.time.YearMonth;
import java.util.Map;

/** The hourly and monthly data as of one load. */
public interface Measurements {

    Readings hourly(String id, Channel channel, ClockMonth month);

    /** False only if no id at all has hours of the channel in that month. */
    @Internal
    default boolean mayHaveHours(Channel channel, YearMonth month) {
        return true;
    }

    /** Every monthly figure of an id in a month. */
    Map<Measure, Sourced> monthly(String id, YearMonth month);
}
