package org.tailrace.intake.file.meter;

import java.math.BigDecimal;

/**
 * One interval's kWh or kvarh.
 *
 * @param row the line of XML or the record of MDEF that holds it
 * @param start in seconds since 1970 on the file's {@link Meter.Clock}
 * @param value has no meaning if the reading is missing
 */
public record Reading(int row, long start, int seconds, BigDecimal value, Quality quality) {

    /** A file's readings are in memory together, and may take about a third of it. */
    private static final long MOST = Runtime.getRuntime().maxMemory() / 500;

    static void checkRoom(long count, int row) {
        if (count > MOST) {
            throw new BadMeterFile(
                    row,
                    "It has more readings than fit in memory. Export fewer meters at a time, "
                            + "or raise the heap with TAILRACE_JAVA_OPTS.");
        }
    }

    public boolean isMissing() {
        return quality.grade() == Quality.Grade.MISSING;
    }

    long end() {
        return start + seconds;
    }

    Reading with(BigDecimal newValue, Quality newQuality) {
        return new Reading(row, start, seconds, newValue, newQuality);
    }
}
