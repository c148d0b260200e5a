package org.tailrace.model;

import java.time.YearMonth;
import java.util.Map;

/** The hourly and monthly data as of one load. */
public interface Measurements {

    Readings hourly(String id, Channel channel, ClockMonth month);

    /** Every monthly figure of an id in a month. */
    Map<Measure, Sourced> monthly(String id, YearMonth month);
}
