package org.tailrace.job;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.step.DraftFiles;
import org.tailrace.ledger.Authors;
import org.tailrace.ledger.Consent;
import org.tailrace.ledger.WaitingDraft;
import org.tailrace.model.Internal;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Spelling;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** The waiting drafts of a month, and the request that issues some of them. */
@Internal
public record Approvals(Store store, YearMonth month) {
    public List<WaitingDraft> waiting() {
        return WaitingDraft.of(store, MonthRange.of(month));
    }

    /** Those of some customers, or of all but some. A mistyped id must not approve what it was meant to keep back. */
    public List<WaitingDraft> chosen(List<String> only, List<String> except) {
        Set<String> wanted = customers(only);
        Set<String> unwanted = customers(except);
        return waiting().stream()
                .filter(draft -> (only.isEmpty()
                                || wanted.contains(draft.head().customer().id()))
                        && !unwanted.contains(draft.head().customer().id()))
                .toList();
    }

    /** The ids as they are stored. */
    public Set<String> customers(List<String> typed) {
        if (typed.isEmpty()) {
            return Set.of();
        }
        List<String> known = Stream.concat(
                        Snapshot.asOf(store, store.loads().latest()).registers().entries(Register.CUSTOMERS).stream()
                                .map(row -> row.text("customer")),
                        store.findings().holds(MonthRange.of(month)).stream().map(MonthFinding::customer))
                .distinct()
                .toList();
        return typed.stream()
                .map(id -> known.stream()
                        .filter(id::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new Refusal("There is no customer " + id + "." + Spelling.suggest(id, known)
                                + " Nothing was changed.")))
                .collect(toSet());
    }

    /** Refuses it whole if the policy wants a second person for any of the drafts. */
    public Request request(List<WaitingDraft> drafts, LocalDate issueDate, Settings settings, String who) {
        if (new Policies(store).current().is(Policy.Rule.SECOND_PERSON)) {
            Authors authors = new Authors(store);
            String own = drafts.stream()
                    .filter(draft -> authors.include(who, draft))
                    .map(draft -> draft.head().customer().id())
                    .distinct()
                    .limit(10)
                    .collect(joining(", "));
            if (!own.isEmpty()) {
                throw new Refusal(who + " loaded or ran the drafts of " + own
                        + ", and the policy second-person wants someone else to approve them. Nothing was issued.");
            }
        }
        return Request.approve(month, Consent.approving(drafts, who), issueDate, settings);
    }

    /** A draft's PDF, with the templates of the run that drafted it. */
    public byte[] print(WaitingDraft draft) {
        return new DraftFiles(store, new Snapshots(store), printerOf(draft))
                .print(draft.head().number());
    }

    /** Writes those of the PDFs that are not there, by default where the last run did. Gives the month's folder. */
    public Path writePdfs(List<WaitingDraft> drafts, @Nullable Path out) {
        WaitingDraft latest = Collections.max(drafts, comparing(WaitingDraft::run));
        Path folder = (out == null
                        ? Request.of(store.runs().get(latest.run())).settings().out()
                        : out)
                .resolve(month.toString());
        new DraftFiles(store, new Snapshots(store), printerOf(latest)).write(month, folder, 0);
        return folder;
    }

    private BillPrinter printerOf(WaitingDraft draft) {
        Request request = Request.of(store.runs().get(draft.run()));
        return new BillPrinter(request.templates(), request.settings().sample());
    }
}
