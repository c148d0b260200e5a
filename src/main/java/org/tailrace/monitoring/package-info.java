/** How the store and its runs stand, for an operator and for Prometheus. Start at {@link Metrics}. */
@Internal
@NullMarked
package org.tailrace.monitoring;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
