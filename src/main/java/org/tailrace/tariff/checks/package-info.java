/** What is checked of every bill, whatever its schedule: suspect readings, unused inputs, and shares that overlap. */
@Internal
@NullMarked
package org.tailrace.tariff.checks;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
