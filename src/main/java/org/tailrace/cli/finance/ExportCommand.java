package org.tailrace.cli.finance;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Write a month's files again, from the store.",
        footer = {
            "%nEach PDF has the bytes that it was issued with.",
            "%nExample:",
            "  tailrace export --month 2021-03 --out for-finance/"
        })
public final class ExportCommand extends Subcommand implements Callable<Integer> {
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
        Office office = tailrace.office(tailrace.settings(out));
        for (YearMonth month : months.months()) {
            Path folder = office.exports().write(month);
            say(Decimals.count(office.documents().ofMonth(month).size(), "invoice") + " of " + month + " written to "
                    + Shown.path(folder));
        }
        office.runs()
                .unfinished()
                .ifPresent(run -> note("Run " + run.number() + " is unfinished, so more may follow."));
        return Exit.DONE;
    }
}
