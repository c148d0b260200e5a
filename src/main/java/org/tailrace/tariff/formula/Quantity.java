package org.tailrace.tariff.formula;

import org.jspecify.annotations.Nullable;
import org.tailrace.tariff.formula.syntax.Unit;

/**
 * A named quantity, as a definition states it.
 *
 * @param unit that in which it is shown; null if it is the one that its formula gives
 */
public record Quantity(
        String name, String title, String formula, @Nullable Unit unit) {}
