package org.tailrace.api;

import java.nio.file.Path;
import java.util.List;

/**
 * How a run ended.
 *
 * @param issued what it issued. A run that was resumed has its earlier attempts' documents too.
 * @param holds why each of the other invoices is held, or waits for approval
 * @param undelivered if the job mails its bills, each that has not arrived, with the reason
 * @param notices how many notices its months have, which {@link Tailrace#notices} lists
 * @param monthsReached how many billed months changed inputs reach, counted for each account. Any true-ups ride on the
 *     next invoices, and a preview of such a month shows them.
 * @param newerLoads whether anything was loaded after the run's inputs were fixed, as before a restart. Running again picks that up.
 * @param folders where each month was written
 * @param notes what the command says on standard error, such as the notes of its load, or that a run was resumed
 */
public record RunResult(
        List<InvoiceSummary> issued,
        List<Finding> holds,
        List<String> undelivered,
        int notices,
        int monthsReached,
        boolean newerLoads,
        List<Path> folders,
        List<String> notes) {
    /**
     * Tells whether a command would have exited with 0, and not with 3.
     *
     * @return false if any invoice is held, waits for approval, or was not delivered
     */
    public boolean isComplete() {
        return holds.isEmpty() && undelivered.isEmpty();
    }
}
