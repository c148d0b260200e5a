/** What the stored documents and payments leave open, and the late charges that are owed on it. */
@Internal
@NullMarked
package org.tailrace.ledger.receivable;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
