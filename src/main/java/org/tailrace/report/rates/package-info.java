/** The rates in force in a month, and the worksheets that derive them, as text, CSV and PDF. */
@NullMarked
package org.tailrace.report.rates;

import org.jspecify.annotations.NullMarked;
