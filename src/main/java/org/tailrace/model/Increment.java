package org.tailrace.model;

import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** The unit in which transmission is reserved. Months, weeks and days step by the local calendar. */
public enum Increment {
    MONTH(ChronoUnit.MONTHS),
    WEEK(ChronoUnit.WEEKS),
    DAY(ChronoUnit.DAYS),
    HOUR(ChronoUnit.HOURS);

    private final ChronoUnit step;

    Increment(ChronoUnit step) {
        this.step = step;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The unit of reserved kW times increments: {@code kW-week}. */
    public String unit() {
        return "kW-" + id();
    }

    public ZonedDateTime after(ZonedDateTime start, long increments) {
        return start.plus(increments, step);
    }
}
