package org.tailrace.model;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A balancing area, whose prevailing clock sets the hours of every month billed in it. */
public enum Area {
    SWPA("America/Chicago"),
    UGP("America/Chicago"),
    WAUW("America/Denver"),
    WACM("America/Denver");

    private final ZoneId clock;

    Area(String clock) {
        this.clock = ZoneId.of(clock);
    }

    public static Optional<Area> named(String id) {
        return Arrays.stream(values()).filter(area -> area.id().equals(id)).findFirst();
    }

    /** A service's area is the first word of its name. */
    public static Area ofService(String service) {
        return valueOf(service.substring(0, service.indexOf('-')).toUpperCase(Locale.ROOT));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public ZoneId clock() {
        return clock;
    }
}
