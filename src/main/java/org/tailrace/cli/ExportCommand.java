package org.tailrace.cli;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Settings;
import org.tailrace.model.Decimals;
import org.tailrace.model.Machine;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "export",
        description = "Write a month's files again, from the store.",
        footer = {
            "%nEach PDF has the bytes that it was issued with.",
            "%nExample:",
            "  tailrace export --month 2021-03 --out for-finance/"
        })
final class ExportCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Option(
            names = "--month",
            required = true,
            paramLabel = "M[..M]",
            description = "2021-03, 2021-01..2021-03, or previous.")
    private MonthRange months;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write each month's folder. Default: out.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        Settings settings = tailrace.settings(out);
        try (Store store = tailrace.openStore();
                MonthEnd monthEnd = new MonthEnd(store, tailrace.progress())) {
            for (YearMonth month : months.months()) {
                Path folder = monthEnd.export(month, settings, Machine.user());
                tailrace.out()
                        .println(Decimals.count(store.invoices().ofMonth(month).size(), "invoice") + " of " + month
                                + " written to " + Shown.path(folder));
            }
            store.runs()
                    .unfinished()
                    .ifPresent(run ->
                            tailrace.progress().note("Run " + run.number() + " is unfinished, so more may follow."));
            return Exit.DONE;
        }
    }
}
