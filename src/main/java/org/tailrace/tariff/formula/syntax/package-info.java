/** How a formula is written: its text as a tree, and the units of its numbers. Nothing here knows of a bill. */
@Internal
@NullMarked
package org.tailrace.tariff.formula.syntax;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
