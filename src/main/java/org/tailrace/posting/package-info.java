/** What goes to the general ledger: batches, accruals and the year's report. Start at {@link JournalBatches}. */
@Internal
@NullMarked
package org.tailrace.posting;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
