package org.tailrace.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.RunLog;
import org.tailrace.job.Settings;
import org.tailrace.job.Worker;
import org.tailrace.model.Machine;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "worker",
        description = "Rate and render for runs that are started with --workers, until stopped.",
        footer = {
            "%nA worker needs only the run's PostgreSQL (TAILRACE_DB_URL) and the same release of Tailrace.",
            "%nExample:",
            "  tailrace worker --threads 8"
        })
final class WorkerCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Option(names = "--threads", paramLabel = "N", description = "Partitions at a time. Default: the job's threads.")
    private @Nullable String threads;

    @Override
    public Integer call() {
        Settings settings =
                threads == null ? tailrace.settings() : tailrace.settings().checked("threads", threads);
        try (Store store = tailrace.openStore()) {
            RunLog log = RunLog.open(
                    RunLog.file(
                            store.location(),
                            settings,
                            "worker-" + Machine.host() + "-"
                                    + ProcessHandle.current().pid()),
                    tailrace.progress());
            try {
                Worker.serve(store, settings.threads(), tailrace.progress());
            } finally {
                log.close();
            }
            return Exit.DONE;
        }
    }
}
