/** What the store holds of a customer, a meter or a month, as the command line and the console show it. */
@Internal
@NullMarked
package org.tailrace.job.inquiry;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
