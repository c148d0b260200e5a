/** Money, quantities, clocks, hourly series, contracts and charges. Depends on nothing. */
@NullMarked
package org.tailrace.model;

import org.jspecify.annotations.NullMarked;
