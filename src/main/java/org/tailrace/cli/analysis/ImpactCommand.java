package org.tailrace.cli.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.answers.Impact;
import org.tailrace.cli.terminal.DialectOptions;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.intake.Intake;
import org.tailrace.loading.Submission;
import org.tailrace.model.MonthRange;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "impact",
        description = "Show what proposed rates or definitions would have cost each customer.",
        footer = {
            "%nA proposed figure holds from its date on, over any stored row. Nothing is stored.",
            "It exits with 3 if a month that is held had to be left out.",
            "%nExample:",
            "  tailrace impact --month 2025-07..2026-06 --input proposed-rates.csv"
        })
public final class ImpactCommand extends Subcommand implements Callable<Integer> {

    @Option(
            names = "--month",
            required = true,
            paramLabel = "M[..M]",
            description = "2021-03, 2021-01..2021-12, or previous.")
    private MonthRange months;

    @Option(
            names = "--input",
            required = true,
            paramLabel = "PATH",
            arity = "1..*",
            description = "The proposed rates, definitions or contracts.")
    private List<Path> input = List.of();

    @Option(names = "--detail", description = "Show each month and charge.")
    private boolean detail;

    @Mixin
    private ListingOptions listing;

    @Mixin
    private DialectOptions dialect;

    @Override
    public Integer call() {
        Impact impact = tailrace.office()
                .answers()
                .impact(months, new Submission(input, new Intake.Options(null, dialect.hints()), false, ""));
        listing.print(impact.listing(detail));
        impact.remarks().forEach(this::note);
        impact.leftOut().forEach(this::note);
        return impact.leftOut().isEmpty() ? Exit.DONE : Exit.HELD;
    }
}
