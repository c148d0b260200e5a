/** The jobs and their steps as beans, and the Spring contexts that hold them. Start at {@link MonthEndJobs}. */
@Internal
@NullMarked
package org.tailrace.job.config;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
