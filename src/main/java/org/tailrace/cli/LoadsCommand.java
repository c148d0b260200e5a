package org.tailrace.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Decimals;
import org.tailrace.model.Refusal;
import org.tailrace.policy.OfficeClock;
import org.tailrace.report.TextTable;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.LoadChanges;
import org.tailrace.store.Loads;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "loads",
        description = "List the loads, or show what one changed.",
        footer = {"%nExamples:", "  tailrace loads", "  tailrace loads 7"})
final class LoadsCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(arity = "0..1", paramLabel = "LOAD", description = "One load's number.")
    private @Nullable Integer number;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore()) {
            if (number == null) {
                list(store);
            } else {
                int asked = number;
                show(
                        store,
                        store.loads()
                                .find(asked)
                                .orElseThrow(() ->
                                        new Refusal("There is no load " + asked + ". `tailrace loads` lists them.")),
                        tailrace.out());
            }
            return Exit.DONE;
        }
    }

    private void list(Store store) {
        List<Loads.Load> loads = store.loads().all();
        OfficeClock clock = tailrace.clock(store);
        if (loads.isEmpty() && !listing.csv) {
            tailrace.out().println("Nothing has been loaded into the store at " + store.location() + ".");
            return;
        }
        Listing<Loads.Load> all = Listing.of("", loads)
                .number("load", Loads.Load::number)
                .text("when", Loads.Load::at)
                .text("by", Loads.Load::by)
                .text("state", LoadsCommand::state)
                .text("files", load -> String.join(", ", load.files()))
                .text("reason", Loads.Load::reason);
        listing.print(listing.csv ? all : all.withTimes(time -> Shown.time(time, clock)), tailrace.out());
    }

    private static String state(Loads.Load load) {
        return load.withdraws() > 0
                ? "withdraws load " + load.withdraws()
                : load.withdrawnBy() > 0 ? "withdrawn by load " + load.withdrawnBy() : "in force";
    }

    private void show(Store store, Loads.Load load, PrintWriter out) {
        LoadChanges changes = store.consistently(() -> LoadChanges.of(store, load.number()));
        if (listing.csv) {
            listing.print(counts(changes, ""), out);
            return;
        }
        out.println(TextTable.printable("Load " + load.number() + ", by " + load.by() + " at "
                + Shown.time(load.at(), tailrace.clock(store)) + ": " + state(load)));
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        Stream.of(load.reason())
                .filter(reason -> !reason.isEmpty())
                .forEach(reason -> facts.add(Map.entry("Reason", reason)));
        load.files().forEach(file -> facts.add(Map.entry("File", file)));
        store.loads().noticesOf(load.number()).forEach(notice -> facts.add(Map.entry("Notice", notice)));
        Listing.facts(facts).print(out, "  ");
        print(changes, "It changed:", out);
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
        changes.examples().forEach(change -> out.println("  " + TextTable.printable(change.toString())));
        if (changes.examples().size() == LoadChanges.EXAMPLES) {
            out.println("  Only the first " + LoadChanges.EXAMPLES + " changes are listed.");
        }
    }

    static void tellOfTrueUps(Store store, int load, PrintWriter out) {
        long reached = store.settlements().inDoubt(load).stream()
                .filter(month -> month.changes().contains(load))
                .count();
        if (reached > 0) {
            out.println("It reaches " + Decimals.count(reached, "billed month")
                    + ". Any true-ups ride on the next invoices; `tailrace status` lists them.");
        }
    }
}
