/** Hands partitions to worker processes through the store, and works on them there. */
@Internal
@NullMarked
package org.tailrace.job.remote;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
