package org.tailrace.model;

import java.util.List;

/** Everything that an invoice's PDF shows. */
public record Bill(Invoice invoice, List<InvoiceLine> lines, Backing backing, List<Finding> notices) {}
