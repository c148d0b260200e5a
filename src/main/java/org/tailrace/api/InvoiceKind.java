package org.tailrace.api;

/** The kinds of document. A later release may add to them. */
public enum InvoiceKind {
    /** A month's charges, with any true-ups of earlier months. */
    REGULAR,
    /** True-ups alone, which a rebill has issued. */
    ADJUSTMENT,
    /** The reversal of an invoice that is void. */
    CREDIT_NOTE,
    /** Interest and penalties for paying late. */
    LATE_CHARGE
}
