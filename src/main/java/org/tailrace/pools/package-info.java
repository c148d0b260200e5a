/** What a month does for a whole pool: its figures before the bills, and its tie-out after them. The rules are in {@code tariff.formula}. */
@Internal
@NullMarked
package org.tailrace.pools;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
