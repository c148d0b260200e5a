package org.tailrace.tariff;

import org.tailrace.model.Measurements;
import org.tailrace.model.Registers;

/** Everything that the rules may read, as of one load. */
public record Inputs(Registers registers, RateBook rates, Measurements measurements) {}
