package org.tailrace.cli.operations;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.job.RunLog;
import org.tailrace.job.Settings;
import org.tailrace.model.Machine;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "worker",
        description = "Rate and render for runs that are started with --workers, until stopped.",
        footer = {
            "%nA worker needs only the run's PostgreSQL (TAILRACE_DB_URL) and the same release of Tailrace.",
            "%nExample:",
            "  tailrace worker --threads 8"
        })
public final class WorkerCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--threads", paramLabel = "N", description = "Partitions at a time. Default: the job's threads.")
    private @Nullable String threads;

    @Override
    public Integer call() {
        Settings settings =
                threads == null ? tailrace.settings() : tailrace.settings().checked("threads", threads);
        Office office = tailrace.office(settings);
        RunLog log = RunLog.open(
                RunLog.file(
                        office.location(),
                        settings,
                        "worker-" + Machine.host() + "-"
                                + ProcessHandle.current().pid()),
                tailrace.progress());
        try (log) {
            office.work();
        }
        return Exit.DONE;
    }
}
