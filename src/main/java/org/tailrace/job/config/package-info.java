/** The jobs and their steps as beans, the context that holds them, and the job repository. Start at {@link MonthEndJobs}. */
@Internal
@NullMarked
package org.tailrace.job.config;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
