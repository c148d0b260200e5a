package org.tailrace.store.connection;

import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.TimeZone;
import org.slf4j.LoggerFactory;

/** The driver tells the server the name of Java's time zone, and the server turns away a name that it does not know. */
final class SessionZone {
    private static final String INVALID_VALUE = "22023";

    private SessionZone() {}

    static boolean isRefusedBy(SQLException e) {
        return INVALID_VALUE.equals(e.getSQLState())
                && String.valueOf(e.getMessage()).contains("TimeZone");
    }

    /** Tries the zone's full name, as America/Chicago for CST, and then its present offset. False if both were tried. */
    static synchronized boolean rename() {
        TimeZone refused = TimeZone.getDefault();
        ZoneId zone = refused.toZoneId();
        TimeZone next = TimeZone.getTimeZone(zone);
        if (next.getID().equals(refused.getID())) {
            next = TimeZone.getTimeZone(zone.getRules().getOffset(Instant.now()));
        }
        if (next.getID().equals(refused.getID())) {
            return false;
        }
        LoggerFactory.getLogger(SessionZone.class)
                .warn("The server knows no time zone {}, so {} is used", refused.getID(), next.getID());
        TimeZone.setDefault(next);
        return true;
    }
}
