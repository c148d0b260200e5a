package org.tailrace.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.tailrace.ledger.MonthChange;
import org.tailrace.report.OutputFolder;
import org.tailrace.store.Json;
import org.tailrace.store.Store;

/**
 * What a run would do. It does the very same work, loading included, in a transaction that is then rolled back: so it
 * cannot differ from the real thing, and it takes no number and stores nothing.
 *
 * @param changes each draft against the customer's month before
 */
public record Preview(Result result, List<MonthChange> changes) {
    static final String CHANGES = "changes.csv";

    static Preview of(RunContext context, Request request, String who) {
        Store store = context.store();
        return store.tentatively(() -> {
            int run = store.runs().start(Json.text(request), who).number();
            int load = Jobs.load(context, request, who);
            // Months that are billed already show what a rebill would issue, unless a later draft carries it.
            for (Request part : List.of(request, request.asRebill())) {
                for (YearMonth month : part.allMonths()) {
                    RunMonth work = new RunMonth(store, context.snapshots(), run, load, part, month, true);
                    Stage.of(part.kind()).forEach(stage -> stage.runWhole(work, context.progress()));
                    MonthNotices.add(work);
                }
            }

            List<MonthChange> changes = MonthChange.of(store, store.invoices().ofRun(run));
            List<Path> folders = new ArrayList<>();
            for (YearMonth month : request.allMonths()) {
                OutputFolder folder = MonthFiles.exportDrafts(
                        store, month, folderFor(request.settings().out(), month));
                writeChanges(
                        folder,
                        changes.stream()
                                .filter(change -> change.invoice().billMonth().equals(month))
                                .toList());
                folders.add(folder.path());
            }
            return new Preview(Result.of(store, run, load, request, folders), changes);
        });
    }

    /** Drafts never replace the files of issued invoices. */
    private static Path folderFor(Path out, YearMonth month) {
        Path folder = out.resolve(month.toString());
        return Files.exists(folder.resolve("invoices.csv")) && !Files.exists(folder.resolve(CHANGES))
                ? out.resolve(month + "-preview")
                : folder;
    }

    private static void writeChanges(OutputFolder folder, List<MonthChange> changes) {
        folder.writeCsv(
                CHANGES,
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
