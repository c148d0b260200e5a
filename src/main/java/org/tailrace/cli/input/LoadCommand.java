package org.tailrace.cli.input;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.InputOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.intake.Receipt;
import org.tailrace.loading.Loading;
import org.tailrace.loading.Submission;
import org.tailrace.model.Decimals;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "load",
        description = "Check files or folders and store them, all or nothing.",
        footer = {
            "%nA later load replaces earlier values, which stay on record.",
            "%nExamples:",
            "  tailrace load march/ corrections.csv",
            "  tailrace load --check --profile vendor.profile --id M-11 export.xlsx",
            "  tailrace load --id ALDER-1 green-button.xml"
        })
public final class LoadCommand extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files or folders.")
    private List<Path> paths;

    @Option(names = "--check", description = "Show how each file is understood, and store nothing.")
    private boolean check;

    @Mixin
    private InputOptions reading;

    @Override
    public Integer call() {
        Submission given = reading.of(paths, tailrace.settings()).submission();
        Office office = tailrace.office();
        if (check) {
            show(office.loading().check(new Submission(given.paths(), given.options(), false, given.reason())));
        } else {
            load(office.loading(), given);
        }
        return Exit.DONE;
    }

    private void load(Loading loading, Submission given) {
        Loading.Loaded loaded = loading.load(given);
        loaded.remarks().forEach(this::note);
        if (!loaded.stored()) {
            say("Nothing new to load."
                    + (given.estimate() ? " To estimate what is already stored, use `run --estimate`." : ""));
            return;
        }
        say("Stored as load " + loaded.number() + ":");
        Listing.of("", loaded.receipt().files())
                .text("file", Receipt.File::name)
                .text("kind", Receipt.File::kind)
                .number("rows", Receipt.File::rows)
                .print(out(), "  ");
        LoadsCommand.print(loaded.changes(), "It changed:", out());
        loaded.estimates().ifPresent(number -> say("Stored the estimates as load " + number + "."));
        int reached = loading.monthsReachedBy(loaded.number());
        if (reached > 0) {
            say("It reaches " + Decimals.count(reached, "billed month")
                    + ". Any true-ups ride on the next invoices; `tailrace status` lists them.");
        }
    }

    private void show(Loading.Loaded checked) {
        checked.remarks().forEach(this::note);
        for (Receipt.File file : checked.receipt().files()) {
            say(file.name() + ": " + file.kind() + ", " + Decimals.count(file.rows(), "row"));
            int width = file.understood().stream()
                    .mapToInt(detail -> detail.heading().length())
                    .max()
                    .orElse(0);
            String above = "";
            for (Receipt.Detail detail : file.understood()) {
                String heading = detail.heading().equals(above) ? "" : detail.heading();
                say("  " + heading + " ".repeat(width - heading.length() + 2) + detail.text());
                above = detail.heading();
            }
            say("");
        }
        if (!checked.changes().counts().isEmpty()) {
            LoadsCommand.print(checked.changes(), "It would change:", out());
            say("");
        }
        say("No fault was found. Nothing was stored.");
    }
}
