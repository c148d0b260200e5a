package org.tailrace.cli.finance;

import java.time.YearMonth;
import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.posting.MonthProof;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tie-out",
        description = "Prove a month: its documents, batches, receivable and pools against each other.",
        footer = {
            "%nPost first. It exits with 4 if any figure differs, or cannot be known.",
            "%nExample:",
            "  tailrace tie-out --month 2026-07"
        })
public final class TieOutCommand extends Subcommand implements Callable<Integer> {

    @Option(names = "--month", required = true, paramLabel = "M", description = "2026-07, or previous.")
    private YearMonth month;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        MonthProof proof = tailrace.office().tieOut(month);
        listing.print(proof.listing());
        if (!listing.csv) {
            say("");
            say(month + (proof.holds() ? " ties out." : " does not tie out."));
        }
        return proof.holds() ? Exit.DONE : Exit.DIFFERENT;
    }
}
