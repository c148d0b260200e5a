/** The true-up policy: which billed months a change puts in doubt, and what is then owed. Start at {@link TrueUps}. */
@Internal
@NullMarked
package org.tailrace.ledger.trueup;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
