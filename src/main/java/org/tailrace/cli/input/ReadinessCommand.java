package org.tailrace.cli.input;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.inquiry.Readiness;
import org.tailrace.model.Finding;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "readiness",
        description = "Show, for each customer, what has come for a month and what is missing.",
        footer = {
            "%nIt stores nothing, works while a run is going, and exits with 0 whatever it finds.",
            "%nExample:",
            "  tailrace readiness --month 2021-03"
        })
public final class ReadinessCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--month", required = true, paramLabel = "M", description = "2021-03, or previous.")
    private YearMonth month;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        Office office = tailrace.office();
        List<Readiness> all = office.consistently(() -> Readiness.of(office.inquiry(), month));
        if (listing.csv) {
            listing.print(Readiness.listing(all, month));
        } else {
            print(all);
        }
        if (office.policies().current().isHistory(month)) {
            note(month + " is before the office's first month, and will not be billed.");
        }
        return Exit.DONE;
    }

    private void print(List<Readiness> all) {
        for (Readiness each : all) {
            say(each.name() + " (" + each.account().customer() + ", "
                    + each.account().biller().id() + "): " + words(each.state()));
            List<Map.Entry<String, String>> facts = new ArrayList<>();
            facts.add(Map.entry("Come", each.come().isEmpty() ? "nothing" : String.join("; ", each.come())));
            each.missing().stream()
                    .map(hold -> hold.code().equals(Finding.WAITS_FOR_POOL)
                            ? Map.entry("Waits for", hold.contract())
                            : Map.entry("Missing", hold.reason()))
                    .distinct()
                    .forEach(facts::add);
            Listing.facts(facts).print(out(), "  ");
        }
        if (!all.isEmpty()) {
            say("");
        }
        say(
                all.isEmpty()
                        ? "No contract runs in " + month + "."
                        : month + ": "
                                + all.stream()
                                        .collect(groupingBy(Readiness::state, TreeMap::new, Collectors.counting()))
                                        .entrySet()
                                        .stream()
                                        .map(count -> count.getValue() + " " + words(count.getKey()))
                                        .collect(joining(", "))
                                + ".");
    }

    private static String words(Readiness.State state) {
        return state.id().replace('-', ' ');
    }
}
