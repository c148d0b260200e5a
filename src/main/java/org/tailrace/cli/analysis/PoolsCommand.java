package org.tailrace.cli.analysis;

import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.pools.MissingInput;
import org.tailrace.pools.Pools;
import org.tailrace.pools.TieOut;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "pools",
        description = "Tie out a month's shared amounts: what is billed, what is held, and the rest.",
        footer = {
            "%nIt exits with 4 if part of an amount will be billed to nobody.",
            "%nExamples:",
            "  tailrace pools --month 2026-07",
            "  tailrace pools --month 2026-07 --missing"
        })
public final class PoolsCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--month", required = true, paramLabel = "M", description = "2026-07, or previous.")
    private YearMonth month;

    @Option(names = "--missing", description = "Instead, list each input for which several bills are held.")
    private boolean missing;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        Pools pools = tailrace.office().pools();
        if (missing) {
            listing.print(MissingInput.listing(pools.missing(month)), "No input holds several bills of " + month + ".");
            return Exit.DONE;
        }
        List<TieOut> all = pools.tieOut(month);
        listing.print(TieOut.listing(all), "Nothing is shared in " + month + ".");
        return all.stream().anyMatch(TieOut::differs) ? Exit.DIFFERENT : Exit.DONE;
    }
}
