/**
 * What a person changes in the ledger without a run: voids, dismissals and issuing late charges. Start at {@link
 * BetweenRuns}.
 */
@Internal
@NullMarked
package org.tailrace.corrections;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
