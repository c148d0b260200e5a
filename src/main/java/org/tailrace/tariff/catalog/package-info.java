/** The one list of the schedules that Tailrace bills, with their built-in rates. */
@NullMarked
package org.tailrace.tariff.catalog;

import org.jspecify.annotations.NullMarked;
