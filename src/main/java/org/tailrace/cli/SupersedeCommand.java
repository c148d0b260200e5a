package org.tailrace.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.corrections.BetweenRuns;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Settings;
import org.tailrace.model.Decimals;
import org.tailrace.model.Machine;
import org.tailrace.model.Reasons;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "supersede",
        description = "After a restore, move aside the bills that the store has forgotten.",
        footer = {
            "%nIt moves the bills that the store does not have into their month's folder `superseded`, and deletes nothing.",
            "%nExamples:",
            "  tailrace supersede --list",
            "  tailrace supersede SWPA-000042 --reason \"Its corrected readings are lost\""
        })
final class SupersedeCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "INVOICE", description = "Only these. Default: all that the store does not have.")
    private List<String> numbers = List.of();

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder that has them. Default: out.")
    private @Nullable Path out;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why; the audit record keeps it.")
    private String reason = "";

    @Option(names = "--list", description = "Show them, and move nothing.")
    private boolean list;

    @Override
    public Integer call() {
        String why = list ? "" : Reasons.checked(reason);
        Settings settings = tailrace.settings(out);
        PrintWriter printed = tailrace.out();
        try (Store store = tailrace.openStore()) {
            BetweenRuns ledger = new MonthEnd(store, tailrace.progress()).betweenRuns(settings, Machine.user());
            List<Path> files = list
                    ? ledger.exports().forgotten(numbers)
                    : ledger.exports().supersede(numbers, why);
            files.forEach(file -> printed.println(Shown.path(file)));
            if (files.isEmpty()) {
                printed.println("No bill in " + Shown.path(settings.out()) + " was forgotten by a restore.");
            } else if (!list) {
                printed.println(
                        "Superseded " + Decimals.count(files.size(), "bill")
                                + ". Tell each customer who has one that it is withdrawn, since its number will be used again.");
                store.runs()
                        .unfinished()
                        .ifPresent(run -> printed.println("`tailrace restart` finishes run " + run.number() + "."));
            }
            return Exit.DONE;
        }
    }
}
