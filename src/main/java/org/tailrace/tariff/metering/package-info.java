/** What stands between meters and rules: a customer's share of a point, scheduled load, and estimates. */
@Internal
@NullMarked
package org.tailrace.tariff.metering;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
