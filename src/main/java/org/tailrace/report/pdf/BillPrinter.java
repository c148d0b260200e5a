package org.tailrace.report.pdf;

import org.tailrace.model.Bill;

/**
 * Prints bills as PDFs.
 *
 * @deprecated Use {@link org.tailrace.report.bill.BillPrinter}, to which this passes every bill.
 */
@Deprecated
public final class BillPrinter {
    private final org.tailrace.report.bill.BillPrinter printer;

    public BillPrinter(Templates templates, boolean sample) {
        printer = new org.tailrace.report.bill.BillPrinter(templates, sample);
    }

    public byte[] print(Bill bill) {
        return printer.print(bill);
    }
}
