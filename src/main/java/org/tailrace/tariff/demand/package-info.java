/** How a billing demand is found: monthly and coincident peaks, their history, and the power factor. */
@Internal
@NullMarked
package org.tailrace.tariff.demand;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
