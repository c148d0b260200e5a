package org.tailrace.ledger.trueup;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.model.Finding;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.LossDue;

/**
 * What is owed for a billed month, once it has been set against what the rules give now.
 *
 * @param lines the true-ups; empty if the month agrees
 * @param settles false if a difference cannot be billed, so that the month stays in doubt
 * @param inFull whether it also took up differences that no input caused
 * @param schedules loss schedules that the month's inputs now allow
 */
public record Owed(
        YearMonth month,
        List<InvoiceLine> lines,
        List<Finding> notices,
        boolean settles,
        boolean inFull,
        List<LossDue> schedules) {

    static Owed onlyNotice(YearMonth month, String code, String reason) {
        return new Owed(month, List.of(), List.of(new Finding("", code, reason)), false, false, List.of());
    }

    /** For a month that is still in doubt, as an earlier notice has said. */
    public Owed withoutNotices() {
        return new Owed(month, lines, List.of(), settles, inFull, schedules);
    }
}
