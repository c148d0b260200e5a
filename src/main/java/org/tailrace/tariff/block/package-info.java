/** The building blocks of a tariff definition: each kind of charge, as a rule and in words. */
@Internal
@NullMarked
package org.tailrace.tariff.block;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
