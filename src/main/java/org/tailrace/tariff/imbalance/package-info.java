/**
 * The deviation bands that WAPA's imbalance schedules share. An area's schedule differs from the others by its rates
 * {@code <area>.imbalance.*}, and by the prices that it brings.
 */
@NullMarked
package org.tailrace.tariff.imbalance;

import org.jspecify.annotations.NullMarked;
