/** PostgreSQL: the versioned inputs, the ledger's tables and the record of runs. Start at {@link Store}. */
@NullMarked
package org.tailrace.store;

import org.jspecify.annotations.NullMarked;
