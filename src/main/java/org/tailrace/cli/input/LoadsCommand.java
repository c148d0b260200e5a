package org.tailrace.cli.input;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.loading.Loading;
import org.tailrace.office.Office;
import org.tailrace.policy.OfficeClock;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Loads;
import org.tailrace.store.load.LoadChanges;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "loads",
        description = "List the loads, or show what one changed.",
        footer = {"%nExamples:", "  tailrace loads", "  tailrace loads 7"})
public final class LoadsCommand extends Subcommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "LOAD", description = "One load's number.")
    private @Nullable Integer number;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        Office office = tailrace.office();
        if (number == null) {
            list(office);
        } else {
            show(office, office.loading().get(number));
        }
        return Exit.DONE;
    }

    private void list(Office office) {
        Listing<?> loads = office.loading().listing();
        OfficeClock clock = office.clock();
        if (loads.isEmpty() && !listing.csv) {
            say("Nothing has been loaded into the store at " + office.location() + ".");
        } else {
            listing.print(listing.csv ? loads : loads.withTimes(time -> Shown.time(time, clock)));
        }
    }

    private void show(Office office, Loads.Load load) {
        LoadChanges changes = office.loading().changesOf(load.number());
        if (listing.csv) {
            listing.print(counts(changes, ""));
            return;
        }
        say("Load " + load.number() + ", by " + load.by() + " at " + Shown.time(load.at(), office.clock()) + ": "
                + Loading.state(load));
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        Stream.of(load.reason())
                .filter(reason -> !reason.isEmpty())
                .forEach(reason -> facts.add(Map.entry("Reason", reason)));
        load.files().forEach(file -> facts.add(Map.entry("File", file)));
        office.loading().noticesOf(load.number()).forEach(notice -> facts.add(Map.entry("Notice", notice)));
        Listing.facts(facts).print(out(), "  ");
        print(changes, "It changed:", out());
    }

    private static Listing<?> counts(LoadChanges changes, String title) {
        return Listing.of(title, changes.counts())
                .text("what", LoadChanges.Count::kind)
                .number("added", LoadChanges.Count::added)
                .number("replaced", LoadChanges.Count::replaced)
                .number("blanked", LoadChanges.Count::blanked)
                .number("unchanged", LoadChanges.Count::unchanged);
    }

    static void print(LoadChanges changes, String title, PrintWriter out) {
        if (changes.counts().isEmpty()) {
            return;
        }
        counts(changes, title).print(out);
        changes.examples().forEach(change -> out.println("  " + change));
        if (changes.examples().size() == LoadChanges.EXAMPLES) {
            out.println("  Only the first " + LoadChanges.EXAMPLES + " changes are listed.");
        }
    }
}
