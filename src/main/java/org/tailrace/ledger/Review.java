package org.tailrace.ledger;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.LossDue;

/**
 * A billed month set against what the rules give now.
 *
 * @param lines the true-ups; empty if the month agrees
 * @param settles false if a difference cannot be billed, so that the month stays in doubt
 * @param inFull whether it also took up differences that no input caused
 * @param schedules loss schedules that the month's inputs now allow
 */
public record Review(
        YearMonth month,
        List<InvoiceLine> lines,
        List<Finding> notices,
        boolean settles,
        boolean inFull,
        List<LossDue> schedules) {

    static Review unsettled(YearMonth month, String code, String reason) {
        return new Review(month, List.of(), List.of(new Finding("", code, reason)), false, false, List.of());
    }

    /** Beyond the true-up window a difference is only pointed out. */
    public Review tooOld() {
        return lines.isEmpty()
                ? this
                : unsettled(
                        month,
                        "true-up-too-old",
                        "Changed inputs move " + month + " by " + Decimals.dollars(InvoiceLine.total(lines))
                                + ", but it lies beyond the true-up window. To bill the difference anyway, rebill that month.");
    }
}
