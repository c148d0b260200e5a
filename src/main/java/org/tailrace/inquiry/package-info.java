/** Answers from what is stored and issued, which change nothing. Start at {@link Inquiry}. */
@Internal
@NullMarked
package org.tailrace.inquiry;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
