/** What finance reads: open items, ageing, statements of account and the year's workbook. */
@Internal
@NullMarked
package org.tailrace.report.account;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
