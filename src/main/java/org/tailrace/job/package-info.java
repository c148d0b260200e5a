/** The Spring Batch jobs, and the runs that they belong to. */
@NullMarked
package org.tailrace.job;

import org.jspecify.annotations.NullMarked;
