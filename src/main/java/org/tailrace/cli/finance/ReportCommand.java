package org.tailrace.cli.finance;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Year;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Decimals;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.posting.YearReport;
import org.tailrace.report.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description = "Write a year's revenue and energy by customer, schedule and month, as a workbook.",
        footer = {"%nExample:", "  tailrace report --year 2021 --out revenue-2021.xlsx"})
public final class ReportCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--year", required = true, paramLabel = "YEAR", description = "The year of the service months.")
    private int year;

    @Option(names = "--out", paramLabel = "FILE", description = "The .xlsx file. Default: out/revenue-YEAR.xlsx.")
    private @Nullable Path file;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        Path target =
                (file == null ? tailrace.settings().out().resolve("revenue-" + year + ".xlsx") : file).toAbsolutePath();
        if (year < 1900 || year > 2199 || !target.toString().endsWith(".xlsx")) {
            throw new Refusal("Give a year such as 2021, and a file whose name ends in .xlsx.");
        }
        Office office = tailrace.office();
        YearReport report = office.report(Year.of(year));
        if (listing.csv) {
            listing.print(report.detail());
        } else {
            new OutputFolder(requireNonNull(target.getParent()))
                    .write(target.getFileName().toString(), report.workbook());
            say(Decimals.count(report.detail().items().size(), "row") + " of " + year + " written to "
                    + Shown.path(target));
        }
        return Exit.DONE;
    }
}
