/**
 * The formulas of a definition. {@link org.tailrace.tariff.formula.Checker} turns their text into typed nodes, and a
 * {@code Place} computes those for one member's month. {@code Pricing} and {@code Sharing} make lines of them.
 */
@Internal
@NullMarked
package org.tailrace.tariff.formula;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
