/** Mailing each document to its customer, once. Start at {@link MonthMail}. */
@Internal
@NullMarked
package org.tailrace.delivery;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
