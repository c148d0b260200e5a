/** What customers owe: open items, payments, late charges, disputes and statements. Start at {@link Books}. */
@Internal
@NullMarked
package org.tailrace.receivables;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
