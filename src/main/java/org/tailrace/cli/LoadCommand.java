package org.tailrace.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.intake.Receipt;
import org.tailrace.job.Loader;
import org.tailrace.job.Request;
import org.tailrace.model.Decimals;
import org.tailrace.model.Machine;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.LoadChanges;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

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
final class LoadCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files or folders.")
    private List<Path> paths;

    @Option(names = "--check", description = "Show how each file is understood, and store nothing.")
    private boolean check;

    @Mixin
    private InputOptions reading;

    @Override
    public Integer call() {
        Request.Input input = reading.of(paths, tailrace.settings());
        try (Store store = tailrace.openStore()) {
            if (check) {
                store.tentatively(() -> {
                    Loader.Loaded loaded = Loader.load(store, input, Machine.user());
                    show(
                            loaded.receipt(),
                            loaded.stored()
                                    ? LoadChanges.of(store, loaded.inputs().load())
                                    : LoadChanges.NONE);
                    return loaded;
                });
            } else {
                load(store, input);
            }
            return Exit.DONE;
        }
    }

    private void load(Store store, Request.Input input) {
        List<Loader.Loaded> loads = Loader.loadAndEstimate(store, input, Machine.user());
        loads.forEach(each -> tell(each.receipt()));
        Loader.Loaded loaded = loads.get(0);
        if (!loaded.stored()) {
            tailrace.out()
                    .println("Nothing new to load."
                            + (input.estimate() ? " To estimate what is already stored, use `run --estimate`." : ""));
            return;
        }
        tailrace.out().println("Stored as load " + loaded.inputs().load() + ":");
        Listing.of("", loaded.receipt().files())
                .text("file", Receipt.File::name)
                .text("kind", Receipt.File::kind)
                .number("rows", Receipt.File::rows)
                .print(tailrace.out(), "  ");
        LoadsCommand.print(
                store.consistently(() -> LoadChanges.of(store, loaded.inputs().load())), "It changed:", tailrace.out());
        loads.stream()
                .skip(1)
                .filter(Loader.Loaded::stored)
                .forEach(estimates -> tailrace.out()
                        .println("Stored the estimates as load "
                                + estimates.inputs().load() + "."));
        LoadsCommand.tellOfTrueUps(store, loaded.inputs().load(), tailrace.out());
    }

    private void show(Receipt receipt, LoadChanges changes) {
        tell(receipt);
        PrintWriter out = tailrace.out();
        for (Receipt.File file : receipt.files()) {
            out.println(file.name() + ": " + file.kind() + ", " + Decimals.count(file.rows(), "row"));
            int width = file.understood().stream()
                    .mapToInt(detail -> detail.heading().length())
                    .max()
                    .orElse(0);
            String above = "";
            for (Receipt.Detail detail : file.understood()) {
                String heading = detail.heading().equals(above) ? "" : detail.heading();
                out.println("  " + heading + " ".repeat(width - heading.length() + 2) + detail.text());
                above = detail.heading();
            }
            out.println();
        }
        if (!changes.counts().isEmpty()) {
            LoadsCommand.print(changes, "It would change:", out);
            out.println();
        }
        out.println("No fault was found. Nothing was stored.");
    }

    private void tell(Receipt receipt) {
        receipt.notes().forEach(tailrace.progress()::note);
        receipt.notices().forEach(notice -> tailrace.progress().note(notice.reason()));
    }
}
