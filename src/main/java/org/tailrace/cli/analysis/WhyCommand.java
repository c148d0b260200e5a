package org.tailrace.cli.analysis;

import java.time.YearMonth;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.answers.Why;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Decimals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "why",
        description = "Show why an invoice differs from the month before.",
        footer = {
            "%nThe quantity's effect is its change at the earlier price. The three effects add up to the change.",
            "%nExamples:",
            "  tailrace why SWPA-000042",
            "  tailrace why SWPA-000042 --against 2020-07 --csv"
        })
public final class WhyCommand extends Subcommand implements Callable<Integer> {

    @Parameters(paramLabel = "INVOICE", description = "Its number, or that of a draft that waits.")
    private String invoice;

    @Option(names = "--against", paramLabel = "M", description = "Another month to set it against.")
    private @Nullable YearMonth against;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        Why why = tailrace.office().answers().why(invoice, against);
        if (!listing.csv) {
            say(why.invoice().number() + " of " + why.invoice().billMonth() + ", to "
                    + why.invoice().customer().name() + ", against " + why.against() + ": "
                    + Decimals.change(why.now().subtract(why.before())));
            say("");
        }
        listing.print(listing.csv ? why.listing().withoutNotes() : why.listing());
        return Exit.DONE;
    }
}
