package org.tailrace.intake.file.meter;

import java.util.Locale;

/**
 * How far a reading can be trusted.
 *
 * @param reason in words, for the note that counts such readings; empty for a good one
 */
public record Quality(Grade grade, String reason) {
    static final Quality GOOD = new Quality(Grade.GOOD, "");

    /** From best to worst. */
    public enum Grade {
        GOOD,
        ESTIMATED,
        MISSING;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Quality estimated(String reason) {
        return new Quality(Grade.ESTIMATED, reason);
    }

    static Quality missing(String reason) {
        return new Quality(Grade.MISSING, reason);
    }

    Quality worse(Quality other) {
        return other.grade.compareTo(grade) > 0 ? other : this;
    }
}
