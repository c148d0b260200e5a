/** The month-end jobs of Spring Batch: asking for one, launching it and resuming it. Start at {@link MonthEnd}. */
@NullMarked
package org.tailrace.job;

import org.jspecify.annotations.NullMarked;
