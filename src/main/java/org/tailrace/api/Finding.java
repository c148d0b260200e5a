package org.tailrace.api;

import java.time.YearMonth;

/**
 * A hold, which keeps an invoice from being issued; or a notice, which does not.
 *
 * @param month the month that was run
 * @param provider such as {@code swpa}; empty if it is of no one account
 * @param customer its id; empty likewise
 * @param contract its id; empty if it is of no one contract
 * @param code such as {@code missing-hours} or {@code awaiting-approval}, for a program to act on
 * @param reason what is wrong and what to supply, for a person to read
 */
public record Finding(YearMonth month, String provider, String customer, String contract, String code, String reason) {}
