package org.tailrace.api;

import java.util.List;

/**
 * An issued document, whole.
 *
 * @param summary its head
 * @param lines in the order of their numbers
 * @param reversedBy if it is void, the number of its credit note; else empty
 */
public record InvoiceDetail(InvoiceSummary summary, List<ChargeLine> lines, String reversedBy) {}
