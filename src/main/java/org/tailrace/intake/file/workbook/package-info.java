/** Decodes .xlsx and .xls workbooks into rows of cells, whose numbers and dates are text that can be read only one way. */
@Internal
@NullMarked
package org.tailrace.intake.file.workbook;

import org.jspecify.annotations.NullMarked;
import org.tailrace.model.Internal;
