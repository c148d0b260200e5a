/**
 * The way into Tailrace for a Java program. Start at {@link Tailrace}.
 *
 * <p>Every type here keeps working in later releases, and names no type from another package of Tailrace. Amounts are
 * exact dollars with two decimals. A text that has no value is empty, and only what is marked so can be null.
 */
@NullMarked
package org.tailrace.api;

import org.jspecify.annotations.NullMarked;
