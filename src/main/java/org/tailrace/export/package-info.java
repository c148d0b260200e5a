/** Printing what has been issued, and writing a month's files. Start at {@link Exports}. */
@Internal
@NullMarked
package org.tailrace.export;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
