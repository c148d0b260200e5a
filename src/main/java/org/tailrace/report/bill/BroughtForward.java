package org.tailrace.report.bill;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.tailrace.model.Internal;

/** What was open on an account on a day, without the document that says so. {@code lateCharges} are part of it. */
@Internal
public record BroughtForward(LocalDate asOf, BigDecimal balance, BigDecimal lateCharges) {}
