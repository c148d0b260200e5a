package org.tailrace.intake.file.meter;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** All that a file holds of one meter. */
public final class Meter {

    public enum Clock {
        UTC,
        /** A local clock that keeps no daylight saving time, in a zone that the file does not name. */
        STANDARD;

        public String time(long seconds) {
            LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
            return this == UTC ? time.toInstant(ZoneOffset.UTC).toString() : time.toString();
        }
    }

    private final String name;
    private final Clock clock;
    private final List<Series> series = new ArrayList<>();
    private final Set<String> leftOut = new LinkedHashSet<>();

    Meter(String name, Clock clock) {
        this.name = name;
        this.clock = clock;
    }

    /** Empty if the file gives none. */
    public String name() {
        return name;
    }

    public Clock clock() {
        return clock;
    }

    /** Received energy alone is nothing to bill. */
    public boolean hasEnergy() {
        return series.stream().anyMatch(each -> each.flow() != Series.Flow.RECEIVED);
    }

    /** The name of everything that it holds. */
    public List<String> contents() {
        List<String> names = new ArrayList<>(leftOut);
        series.forEach(each -> names.add(each.name()));
        return names;
    }

    void add(Series one) {
        if (!one.readings().isEmpty()) {
            series.add(one);
        }
    }

    void leaveOut(String what) {
        leftOut.add(what);
    }

    List<Series> series() {
        return series;
    }

    Set<String> leftOut() {
        return leftOut;
    }
}
