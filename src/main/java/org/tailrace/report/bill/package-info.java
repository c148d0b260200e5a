/**
 * What a bill says: its summary, its charges and the pages that back them. {@link
 * org.tailrace.report.bill.BillPrinter} puts them in order, and {@code report.pdf} draws them.
 */
@NullMarked
package org.tailrace.report.bill;

import org.jspecify.annotations.NullMarked;
