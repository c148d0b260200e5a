package org.tailrace.api;

import java.nio.file.Path;
import java.util.List;

/**
 * What a run would do.
 *
 * @param drafts what it would issue. Their numbers begin with {@code DRAFT}, and no store has them.
 * @param adjustments the true-ups of months that are billed already, which a run leaves for the next invoices
 * @param holds why each of the other invoices would be held
 * @param notices how many notices its months would have. No store has them, but each folder's {@code notices.csv} does.
 * @param folders where each month's drafts were written, with their lines and notices
 * @param notes what the command says on standard error, such as the notes of its load
 */
public record PreviewResult(
        List<InvoiceSummary> drafts,
        List<InvoiceSummary> adjustments,
        List<Finding> holds,
        int notices,
        List<Path> folders,
        List<String> notes) {}
