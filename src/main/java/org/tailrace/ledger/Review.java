package org.tailrace.ledger;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.ledger.trueup.Owed;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.LossDue;

/** What is {@link Owed} for a billed month, in the form that a draft stores. */
public record Review(
        YearMonth month,
        List<InvoiceLine> lines,
        List<Finding> notices,
        boolean settles,
        boolean inFull,
        List<LossDue> schedules) {

    @Internal
    public static Review of(Owed owed) {
        return new Review(owed.month(), owed.lines(), owed.notices(), owed.settles(), owed.inFull(), owed.schedules());
    }

    Owed owed() {
        return new Owed(month, lines, notices, settles, inFull, schedules);
    }

    /** Beyond the true-up window a difference is only pointed out. */
    public Review tooOld() {
        return of(TrueUps.beyondWindow(owed()));
    }
}
