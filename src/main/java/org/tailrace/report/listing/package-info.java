/**
 * The one model of a table, which the terminal, CSV, pages, JSON, workbooks and rate sheets all show. Start at {@link
 * Listing}.
 */
@Internal
@NullMarked
package org.tailrace.report.listing;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
