package org.tailrace.job;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import io.micrometer.observation.ObservationRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.springframework.batch.core.repository.support.ResourcelessJobRepository;
import org.tailrace.export.MonthExport;
import org.tailrace.job.config.MonthContext;
import org.tailrace.ledger.Consent;
import org.tailrace.ledger.MonthChange;
import org.tailrace.model.Bill;
import org.tailrace.model.Chunks;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.Sha256;
import org.tailrace.report.OutputFolder;
import org.tailrace.store.Json;
import org.tailrace.store.Runs;
import org.tailrace.store.Settlements;
import org.tailrace.store.Store;

/**
 * What a run would do. It runs the very same jobs, loading included, in a transaction that is then rolled back: so it
 * cannot differ from the real thing, and it takes no number and stores nothing.
 *
 * @param changes each draft against the customer's month before
 * @param contents by each draft's number, a name that changes with any of its lines
 * @param doubts what keeps it from showing the effect of its own files alone
 */
public record Preview(
        Result result,
        List<MonthChange> changes,
        Map<String, String> contents,
        @Internal List<String> doubts) {
    private static final int BILLS_AT_A_TIME = 100;

    @Internal
    public Preview {}

    public Preview(Result result, List<MonthChange> changes, Map<String, String> contents) {
        this(result, changes, contents, List.of());
    }

    public Preview(Result result, List<MonthChange> changes) {
        this(result, changes, Map.of());
    }

    /** The drafts that its own command would issue: a run leaves the adjustments for the next invoices. */
    @Internal
    public List<Invoice> toIssue() {
        Invoice.Type type =
                result.request().kind() == Request.Kind.REBILL ? Invoice.Type.ADJUSTMENT : Invoice.Type.REGULAR;
        return result.issued().stream().filter(draft -> draft.type() == type).toList();
    }

    @Internal
    public List<MonthChange> largestChangeFirst() {
        return changes.stream()
                .sorted(comparing((MonthChange change) -> change.total().size()).reversed())
                .toList();
    }

    /** What a person agrees to who confirms it. */
    @Internal
    public Consent consent() {
        return Consent.confirming(toIssue().stream()
                .map(draft -> requireNonNull(contents.get(draft.number())))
                .toList());
    }

    /** Stands for those drafts in a form, so that a change to any shows. */
    @Internal
    public String digest() {
        return Sha256.of(Json.bytes(new TreeSet<>(consent().drafts())));
    }

    static Preview of(Store store, Request request, String who, Progress progress) {
        return store.tentatively(() -> {
            int stored = store.loads().latest();
            boolean pending = !request.input().paths().isEmpty()
                    && store.settlements().inDoubt(stored).stream().anyMatch(Settlements.Settlement::needsReview);
            Runs.Run started = store.runs().start(Json.text(request), who);
            MonthContexts contexts =
                    new MonthContexts(store, new ResourcelessJobRepository(), progress, ObservationRegistry.NOOP);
            // Months that are billed already show what a rebill would issue, unless a later draft carries it.
            for (Request part : List.of(request, request.asRebill())) {
                for (YearMonth month : part.allMonths()) {
                    try (MonthContext context = contexts.forPreview(started, part, month)) {
                        context.runOnce();
                    }
                }
            }

            int run = started.number();
            List<MonthChange> changes = MonthChange.of(store, store.invoices().ofRun(run));
            List<Path> folders = new ArrayList<>();
            for (YearMonth month : request.allMonths()) {
                MonthExport export =
                        new MonthExport(store, month, request.settings().csvBom());
                OutputFolder folder =
                        export.writeDrafts(folderFor(request.settings().out(), month));
                writeChanges(
                        folder,
                        changes.stream()
                                .filter(change -> change.invoice().billMonth().equals(month))
                                .toList());
                folders.add(folder.path());
            }
            Result result = Result.of(store, run, request, folders);
            Map<String, String> contents = new HashMap<>();
            for (List<Invoice> chunk : Chunks.of(result.issued(), BILLS_AT_A_TIME)) {
                for (Bill bill : store.invoices()
                        .billsToPrint(chunk.stream().map(Invoice::number).toList())) {
                    contents.put(bill.invoice().number(), Consent.numberOf(bill));
                }
            }
            return new Preview(result, changes, contents, WhatIf.doubts(store, stored, pending, request.allMonths()));
        });
    }

    /** Drafts never replace the files of issued invoices. */
    private static Path folderFor(Path out, YearMonth month) {
        Path folder = out.resolve(month.toString());
        return Files.exists(folder.resolve("invoices.csv")) && !Files.exists(folder.resolve(MonthExport.CHANGES))
                ? out.resolve(month + "-preview")
                : folder;
    }

    private static void writeChanges(OutputFolder folder, List<MonthChange> changes) {
        folder.writeCsv(
                MonthExport.CHANGES,
                "invoice,provider,customer,charge,before,now,change",
                csv -> changes.forEach(change -> change.charges()
                        .forEach(charge -> csv.row(
                                change.invoice().number(),
                                change.invoice().biller().id(),
                                change.invoice().customer().id(),
                                charge.name(),
                                charge.first(),
                                charge.second(),
                                charge.difference()))));
    }
}
