/** What formulas are made of: the units of their figures, and sums that write out their own arithmetic. */
@Internal
@NullMarked
package org.tailrace.tariff.formula;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
