package org.tailrace.model;

import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The balancing areas of the built-in schedules. */
public enum Area implements BillingArea {
    SWPA("America/Chicago"),
    UGP("America/Chicago"),
    WAUW("America/Denver"),
    WACM("America/Denver");

    private static final List<Area> ALL = List.of(values());

    private final String id = name().toLowerCase(Locale.ROOT);
    private final ZoneId clock;

    Area(String clock) {
        this.clock = ZoneId.of(clock);
    }

    public static Optional<Area> named(String id) {
        for (Area area : ALL) {
            if (area.id.equals(id)) {
                return Optional.of(area);
            }
        }
        return Optional.empty();
    }

    /** A built-in service's area is the first word of its name. */
    public static Area ofService(String service) {
        return named(service.substring(0, service.indexOf('-')))
                .orElseThrow(() -> new IllegalArgumentException("No area for " + service));
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public ZoneId clock() {
        return clock;
    }
}
