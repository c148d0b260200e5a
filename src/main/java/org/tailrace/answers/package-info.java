/** What an analyst is asked each month: why a bill moved, what a proposal would cost, and where a month is heading. Nothing here stores anything. */
@Internal
@NullMarked
package org.tailrace.answers;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
