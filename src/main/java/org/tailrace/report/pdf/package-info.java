/** The bill as a PDF, and the pages, styles and tables that other reports share. Depends on the model alone. */
@NullMarked
package org.tailrace.report.pdf;

import org.jspecify.annotations.NullMarked;
