/** Reads a tariff definition from YAML, and makes a schedule of its blocks. */
@Internal
@NullMarked
package org.tailrace.tariff.definition;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
