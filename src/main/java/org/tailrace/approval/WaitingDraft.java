package org.tailrace.approval;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailrace.ledger.MonthChange;
import org.tailrace.model.Cores;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Json;
import org.tailrace.store.Store;

/**
 * A document that waits for approval, as a list shows it.
 *
 * @param why what makes it wait, in sentences
 * @param loads the last few that reached it since the account's last invoice
 * @param outdated whether an approval has found that the inputs no longer give its lines
 * @param overtaken whether a later load may have changed them
 */
public record WaitingDraft(
        MonthChange change,
        String why,
        List<String> loads,
        int run,
        List<String> runBy,
        boolean outdated,
        boolean overtaken) {
    public static final String HOLD = "awaiting-approval";

    /** The form in which the store keeps it. */
    record Summary(MonthChange change, String why, List<String> loads) {}

    /** The largest change first. */
    public static List<WaitingDraft> of(Store store, MonthRange months) {
        return inOrder(new WaitingDrafts(store).of(months));
    }

    static List<WaitingDraft> inOrder(List<WaitingDrafts.Row> rows) {
        record Sized(WaitingDraft draft, BigDecimal change) {}
        return Cores.map(rows, WaitingDraft::of).stream()
                .map(draft -> new Sized(draft, draft.difference().abs()))
                .sorted(comparing(Sized::change)
                        .reversed()
                        .thenComparing(each -> each.draft().head().account()))
                .map(Sized::draft)
                .toList();
    }

    public static Optional<WaitingDraft> find(Store store, String number) {
        return new WaitingDrafts(store).find(number).map(WaitingDraft::of);
    }

    private static WaitingDraft of(WaitingDrafts.Row row) {
        Summary summary = Json.read(row.summary(), Summary.class);
        return new WaitingDraft(
                summary.change(),
                summary.why(),
                summary.loads(),
                row.run(),
                row.runBy(),
                row.outdated(),
                row.overtaken());
    }

    public static BigDecimal totalOf(List<WaitingDraft> drafts) {
        return Invoice.totalOf(drafts.stream().map(WaitingDraft::head).toList());
    }

    public Invoice head() {
        return change.invoice();
    }

    /** From the month before, true-ups included; for an adjustment, from what was billed. */
    public BigDecimal difference() {
        return change.total().difference().add(change.trueUps());
    }

    /** Why it may not be issued as it stands; else empty. */
    public String doubt() {
        return outdated
                ? "Its inputs have changed since, so it must be drafted afresh."
                : overtaken
                        ? "A later load may have changed it. If so, it will not be issued until it is drafted afresh."
                        : "";
    }

    /** Where its PDF lies in its month's folder. */
    public String pdfPath() {
        return "drafts/" + head().number() + ".pdf";
    }

    public String cause() {
        return Stream.of(change.drivers(), String.join("; ", loads))
                .filter(part -> !part.isEmpty())
                .collect(joining("; from "));
    }
}
