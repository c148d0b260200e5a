/** Changes to the ledger without a run: voids, dismissals and late charges. Start at {@link BetweenRuns}. */
@Internal
@NullMarked
package org.tailrace.corrections;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
