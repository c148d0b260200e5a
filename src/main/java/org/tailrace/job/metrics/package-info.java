/** How a store stands, in Prometheus's text format, for the console's endpoint and for node_exporter's folder. */
@Internal
@NullMarked
package org.tailrace.job.metrics;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
