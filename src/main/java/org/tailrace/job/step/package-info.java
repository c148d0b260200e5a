/** The readers, processors, writers, tasklets and listeners of the steps, and what they are given to work on. */
@Internal
@NullMarked
package org.tailrace.job.step;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
