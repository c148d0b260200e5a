package org.tailrace.cli.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Decimals;
import org.tailrace.model.Reasons;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "supersede",
        description = "After a restore, move aside the bills that the store has forgotten.",
        footer = {
            "%nIt moves the bills that the store does not have into their month's folder `superseded`, and deletes nothing.",
            "%nExamples:",
            "  tailrace supersede --list",
            "  tailrace supersede SWPA-000042 --reason \"Its corrected readings are lost\""
        })
public final class SupersedeCommand extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "INVOICE", description = "Only these. Default: all that the store does not have.")
    private List<String> numbers = List.of();

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder that has them. Default: out.")
    private @Nullable Path out;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why; the audit record keeps it.")
    private String reason = "";

    @Option(names = "--list", description = "Show them, and move nothing.")
    private boolean list;

    @Override
    public Integer call() {
        String why = list ? "" : Reasons.checked(reason);
        Office office = tailrace.office(tailrace.settings(out));

        List<Path> files =
                list ? office.exports().forgotten(numbers) : office.exports().supersede(numbers, why);
        files.forEach(file -> out().println(Shown.path(file)));
        if (files.isEmpty()) {
            say("No bill in " + Shown.path(office.settings().out()) + " was forgotten by a restore.");
        } else if (!list) {
            say("Superseded " + Decimals.count(files.size(), "bill")
                    + ". Tell each customer who has one that it is withdrawn, since its number will be used again.");
            office.runs().unfinished().ifPresent(run -> say("`tailrace restart` finishes run " + run.number() + "."));
        }
        return Exit.DONE;
    }
}
