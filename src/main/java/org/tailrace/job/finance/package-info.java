/** What finance asks for, on the command line and in the console alike. */
@Internal
@NullMarked
package org.tailrace.job.finance;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
