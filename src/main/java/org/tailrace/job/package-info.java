/**
 * The month-end jobs of Spring Batch: what is asked of them, launching and resuming them, and how they stand. Start at
 * {@link MonthEnd}.
 */
@NullMarked
package org.tailrace.job;

import org.jspecify.annotations.NullMarked;
