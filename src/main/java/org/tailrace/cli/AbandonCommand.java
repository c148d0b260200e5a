package org.tailrace.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Request;
import org.tailrace.model.Decimals;
import org.tailrace.model.Machine;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "abandon",
        description = "Give up a run that cannot be finished.",
        footer = {
            "%nWhat it has issued stands. The next run of its month bills the rest, on the latest inputs.",
            "%nExample:",
            "  tailrace abandon"
        })
final class AbandonCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore();
                MonthEnd monthEnd = new MonthEnd(store, tailrace.progress())) {
            List<String> abandoned = new ArrayList<>();
            monthEnd.abandon(Machine.user())
                    .ifPresent(run -> abandoned.add("Abandoned run " + run.number() + ". It had issued "
                            + Decimals.count(
                                    store.invoices().ofRun(run.number()).size(), "invoice") + "; `tailrace "
                            + Request.of(run).command() + "` bills the rest."));
            monthEnd.abandonUnrecorded()
                    .ifPresent(asked -> abandoned.add("Abandoned `" + asked.command() + "`, which had not begun."));
            tailrace.out().println(abandoned.isEmpty() ? "No run is unfinished." : String.join("\n", abandoned));
            return Exit.DONE;
        }
    }
}
