/** PostgreSQL: the versioned inputs, the ledger's tables and the record of runs. */
@NullMarked
package org.tailrace.store;

import org.jspecify.annotations.NullMarked;
