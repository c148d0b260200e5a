package org.tailrace.intake.file.meter;

import java.util.List;

/**
 * One measure of a meter's energy, as its file has it.
 *
 * @param name as notes cite it
 * @param channel {@code kwh} or {@code kvarh}
 * @param partial whether it covers only one phase, quadrant or price period
 */
record Series(String name, String channel, Flow flow, boolean partial, List<Reading> readings) {

    /** Lagging reactive energy counts as delivered, and leading as received. */
    enum Flow {
        DELIVERED,
        RECEIVED,
        NET
    }
}
