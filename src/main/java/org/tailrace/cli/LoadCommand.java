package org.tailrace.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.job.Loader;
import org.tailrace.job.Request;
import org.tailrace.model.Decimals;
import org.tailrace.model.Machine;
import org.tailrace.report.TextTable;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "load",
        description = "Check files or folders and store them, all or nothing.",
        footer = {
            "%nA later load replaces earlier values, which stay on record.",
            "%nExample:",
            "  tailrace load march/ corrections.csv"
        })
final class LoadCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files or folders.")
    private List<Path> paths;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore()) {
            Loader.Loaded loaded = Loader.load(store, Request.Input.of(paths), Machine.user());
            loaded.receipt().notes().forEach(tailrace.progress()::note);
            loaded.receipt().notices().forEach(notice -> tailrace.progress().note(notice.reason()));
            if (!loaded.stored()) {
                tailrace.out().println("Nothing new to load.");
                return Exit.DONE;
            }
            tailrace.out().println("Stored as load " + loaded.inputs().load() + ":");
            TextTable table = new TextTable("File", "Kind", "Rows>");
            loaded.receipt()
                    .files()
                    .forEach(file ->
                            table.row(file.name(), file.kind(), Decimals.grouped(BigDecimal.valueOf(file.rows()))));
            table.print(tailrace.out(), "  ");
            LoadsCommand.tellOfTrueUps(store, loaded.inputs().load(), tailrace.out());
            return Exit.DONE;
        }
    }
}
