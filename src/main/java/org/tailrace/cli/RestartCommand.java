package org.tailrace.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.MonthEnd;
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
            Optional<Result> result =
                    monthEnd.restart(request -> out == null ? request : request.writingTo(out), Machine.user());
            if (result.isEmpty()) {
                tailrace.out().println("No run is unfinished in the store at " + store.location() + ".");
            }
            return result.map(new RunReport(tailrace.out())::print).orElse(Exit.DONE);
        }
    }
}
