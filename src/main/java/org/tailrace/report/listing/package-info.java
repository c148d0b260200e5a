/** The one model of a table, for the terminal, CSV, pages, JSON and workbooks. Start at {@link Listing}. */
@Internal
@NullMarked
package org.tailrace.report.listing;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
