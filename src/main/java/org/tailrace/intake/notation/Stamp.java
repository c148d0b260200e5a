package org.tailrace.intake.notation;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A date as it is written, with its time if it has one. */
public record Stamp(LocalDate date, @Nullable TimeOfDay time) {

    /** Midnight if there is no time. */
    public LocalDateTime local() {
        return date.atStartOfDay().plusMinutes(time == null ? 0 : time.minute());
    }

    public @Nullable ZoneId zone() {
        return time == null ? null : time.zone();
    }
}
