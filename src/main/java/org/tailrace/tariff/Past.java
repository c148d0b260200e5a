package org.tailrace.tariff;

import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.tailrace.model.Internal;
import org.tailrace.model.LossDue;

/**
 * What earlier runs left for an account.
 *
 * @param losses those that they fixed, oldest first
 * @param monthsRun the months in which it was billed or held
 * @param monthsInvoiced those of them that have had an invoice
 */
public record Past(List<LossDue> losses, Summaries summaries, Set<YearMonth> monthsRun, Set<YearMonth> monthsInvoiced) {
    public Past(List<LossDue> losses, Summaries summaries) {
        this(losses, summaries, Set.of(), Set.of());
    }

    public static final Past NONE = new Past(List.of(), Summaries.NONE);

    /** Whether a month was run and has had no invoice. */
    @Internal
    public boolean wasHeld(YearMonth month) {
        return monthsRun.contains(month) && !monthsInvoiced.contains(month);
    }
}
