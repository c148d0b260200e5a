/** The entries that the accounting system has not had yet. */
@Internal
@NullMarked
package org.tailrace.ledger.posting;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
