/**
 * How a page is drawn: stationery, fonts, tables, charts and the PDF file itself. Start at {@link
 * org.tailrace.report.pdf.Pages}. What a bill says is in {@code report.bill}.
 */
@NullMarked
package org.tailrace.report.pdf;

import org.jspecify.annotations.NullMarked;
