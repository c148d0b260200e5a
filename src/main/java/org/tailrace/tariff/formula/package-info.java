/** What formulas are made of. Their released base, {@code tariff.Formula}, cannot move here; providers state their own. */
@Internal
@NullMarked
package org.tailrace.tariff.formula;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
