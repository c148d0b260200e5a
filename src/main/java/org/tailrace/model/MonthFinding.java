package org.tailrace.model;

import java.time.YearMonth;

/** A row of {@code holds.csv} or {@code notices.csv}. */
public record MonthFinding(
        YearMonth month, String customer, String provider, String contract, String code, String reason) {}
