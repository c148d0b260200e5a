package org.tailrace.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.springframework.batch.core.repository.support.ResourcelessJobRepository;
import org.tailrace.job.config.MonthContext;
import org.tailrace.job.step.MonthExport;
import org.tailrace.ledger.MonthChange;
import org.tailrace.report.OutputFolder;
import org.tailrace.store.Json;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;

/**
 * What a run would do. It runs the very same jobs, loading included, in a transaction that is then rolled back: so it
 * cannot differ from the real thing, and it takes no number and stores nothing.
 *
 * @param changes each draft against the customer's month before
 */
public record Preview(Result result, List<MonthChange> changes) {

    static Preview of(Store store, Request request, String who, Progress progress) {
        return store.tentatively(() -> {
            Runs.Run started = store.runs().start(Json.text(request), who);
            MonthContexts contexts = new MonthContexts(store, new ResourcelessJobRepository(), progress);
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
                OutputFolder folder = new MonthExport(store, month)
                        .writeDrafts(folderFor(request.settings().out(), month));
                writeChanges(
                        folder,
                        changes.stream()
                                .filter(change -> change.invoice().billMonth().equals(month))
                                .toList());
                folders.add(folder.path());
            }
            return new Preview(Result.of(store, run, request, folders), changes);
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
                                change.invoice().provider().id(),
                                change.invoice().customer().id(),
                                charge.name(),
                                charge.first(),
                                charge.second(),
                                charge.difference()))));
    }
}
