package org.tailrace.cli;

import java.util.concurrent.Callable;
import org.tailrace.job.Loader;
import org.tailrace.model.Machine;
import org.tailrace.model.Reasons;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "unload",
        description = "Withdraw a load. It stays on record, and true-ups follow.",
        footer = {"%nExample:", "  tailrace unload 7"})
final class UnloadCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "LOAD", description = "Its number, as `tailrace loads` lists it.")
    private int load;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why; customers read it on a true-up.")
    private String reason = "";

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore()) {
            int withdrawal = Loader.unload(store, load, Machine.user(), Reasons.optional(reason));
            tailrace.out().println("Load " + load + " is withdrawn, by load " + withdrawal + ".");
            LoadsCommand.tellOfTrueUps(store, withdrawal, tailrace.out());
            return Exit.DONE;
        }
    }
}
