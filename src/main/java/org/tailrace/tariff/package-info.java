/**
 * What the rate schedules share. A rule is a pure function of contract terms, a month, inputs and rates, and reports
 * charges, notices and what is missing to its {@link org.tailrace.tariff.Billing}.
 */
@NullMarked
package org.tailrace.tariff;

import org.jspecify.annotations.NullMarked;
