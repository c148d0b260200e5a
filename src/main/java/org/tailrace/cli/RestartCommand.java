package org.tailrace.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Request;
import org.tailrace.job.Result;
import org.tailrace.model.Machine;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "restart",
        description = "Resume the run that failed or was killed, from its last checkpoint.",
        footer = {
            "%nIt bills the inputs that the run began with.",
            "%nExamples:",
            "  tailrace restart",
            "  tailrace restart --out /mnt/spare/out"
        })
final class RestartCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Option(names = "--out", paramLabel = "DIR", description = "Write to this folder instead of the run's own.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore();
                MonthEnd monthEnd = new MonthEnd(store, tailrace.progress())) {
            List<Result> results =
                    monthEnd.restart(request -> out == null ? request : request.writingTo(out), Machine.user());
            if (results.isEmpty()) {
                tailrace.out().println("No run is unfinished in the store at " + store.location() + ".");
                store.runs()
                        .page(0, 1)
                        .forEach(last -> tailrace.out()
                                .println("The last was run " + last.number() + " ("
                                        + Request.of(last).command() + "), begun "
                                        + Shown.time(last.startedAt(), tailrace.clock(store)) + ": "
                                        + last.state().id() + "."));
            }
            return new RunReport(tailrace.out()).print(results, tailrace.clock(store));
        }
    }
}
