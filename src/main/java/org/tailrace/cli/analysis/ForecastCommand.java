package org.tailrace.cli.analysis;

import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.answers.Forecast;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Show what a month has earned so far, and what it is heading for.",
        footer = {
            "%nIt stores nothing, and exits with 3 if an account cannot be projected.",
            "%nExample:",
            "  tailrace forecast --month 2026-08"
        })
public final class ForecastCommand extends Subcommand implements Callable<Integer> {

    @Option(names = "--month", required = true, paramLabel = "M", description = "2026-08, or previous.")
    private YearMonth month;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        List<Forecast.Row> rows = tailrace.office().answers().forecast(month);
        List<Forecast.Row> unknown =
                rows.stream().filter(row -> row.projected().held()).toList();
        listing.print(
                listing.csv ? Forecast.listing(rows).withoutNotes() : Forecast.listing(rows),
                "No contract runs in " + month + ".");
        if (listing.csv) {
            unknown.forEach(row -> note(row.account().customer() + ": " + row.basis()));
            note(Forecast.METHOD);
        } else if (!rows.isEmpty()) {
            say("");
            say(Forecast.METHOD);
        }
        return unknown.isEmpty() ? Exit.DONE : Exit.HELD;
    }
}
