package org.tailrace.model;

import java.util.List;

/**
 * Everything that an invoice's pages show.
 *
 * @param replaces the voided invoice that this one takes the place of, else empty
 */
public record Bill(Invoice invoice, List<InvoiceLine> lines, Backing backing, List<Finding> notices, String replaces) {

    public Bill(Invoice invoice, List<InvoiceLine> lines, Backing backing, List<Finding> notices) {
        this(invoice, lines, backing, notices, "");
    }
}
