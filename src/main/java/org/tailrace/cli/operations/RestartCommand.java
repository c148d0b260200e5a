package org.tailrace.cli.operations;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.job.Request;
import org.tailrace.job.Result;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "restart",
        description = "Resume the run that failed or was killed, from its last checkpoint.",
        footer = {
            "%nIt bills the inputs that the run began with.",
            "%nExamples:",
            "  tailrace restart",
            "  tailrace restart --out /mnt/spare/out"
        })
public final class RestartCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--out", paramLabel = "DIR", description = "Write to this folder instead of the run's own.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        Office office = tailrace.office();
        List<Result> results =
                office.monthEnd().restart(request -> out == null ? request : request.writingTo(out), office.who());
        if (results.isEmpty()) {
            say("No run is unfinished in the store at " + office.location() + ".");
            office.runs()
                    .latest()
                    .ifPresent(last -> say("The last was run " + last.number() + " ("
                            + Request.of(last).command() + "), begun "
                            + Shown.time(last.startedAt(), office.clock()) + ": "
                            + last.state().id() + "."));
        }
        return new RunReport(out()).print(results, office.clock());
    }
}
