/** Turns a record of OpenEI's Utility Rate Database into a tariff definition. */
@Internal
@NullMarked
package org.tailrace.intake.urdb;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
