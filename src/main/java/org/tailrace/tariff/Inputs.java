package org.tailrace.tariff;

import org.tailrace.model.Internal;
import org.tailrace.model.Measurements;
import org.tailrace.model.Registers;

/** Everything that the rules may read, as of one load. */
public record Inputs(
        Registers registers,
        RateBook rates,
        Measurements measurements,
        @Internal Pool pool) {

    @Internal
    public Inputs {}

    /** {@code measurements} must have every account's data. */
    public Inputs(Registers registers, RateBook rates, Measurements measurements) {
        this(registers, rates, measurements, Pool.over(registers, rates, measurements));
    }
}
