package org.tailrace.job;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.job.parameters.JobParametersBuilder;
import org.springframework.batch.core.step.StepExecution;
import org.tailrace.store.Runs;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** What the steps share in one process. A step finds its run from its job parameters, as it would on a worker. */
final class RunContext {
    private final Store store;
    private final Snapshots snapshots;
    private final Progress progress;
    private Runs.@Nullable Run lastRun;
    private @Nullable Request lastRequest;

    /** Whether the run has already waited for workers in vain, and said so. */
    volatile boolean withoutWorkers;

    RunContext(Store store, Progress progress) {
        this.store = store;
        this.snapshots = new Snapshots(store);
        this.progress = progress;
    }

    /** A run has one job instance for each of its months. */
    static JobParameters parameters(Runs.Run run, YearMonth month) {
        return new JobParametersBuilder()
                .addLong("run", (long) run.number())
                .addString("month", month.toString())
                .addLong("attempt", (long) run.attempt(), false)
                .toJobParameters();
    }

    Store store() {
        return store;
    }

    Snapshots snapshots() {
        return snapshots;
    }

    Progress progress() {
        return progress;
    }

    Runs.Run run(StepExecution step) {
        return store.runs().get(number(step, "run"));
    }

    /** Begins every transaction that writes. */
    void confirmOwner(StepExecution step) {
        Stop.check();
        store.runs().confirmOwner(number(step, "run"), number(step, "attempt"));
    }

    synchronized RunMonth month(StepExecution step) {
        if (lastRun == null
                || lastRequest == null
                || lastRun.number() != number(step, "run")
                || lastRun.attempt() != number(step, "attempt")) {
            lastRun = run(step);
            lastRequest = Request.of(lastRun);
        }
        YearMonth month = YearMonth.parse(
                requireNonNull(step.getJobExecution().getJobParameters().getString("month")));
        return new RunMonth(
                store, snapshots, lastRun.number(), requireNonNull(lastRun.load()), lastRequest, month, false);
    }

    static int attempt(StepExecution step) {
        return number(step, "attempt");
    }

    private static int number(StepExecution step, String parameter) {
        return Math.toIntExact(
                requireNonNull(step.getJobExecution().getJobParameters().getLong(parameter)));
    }
}
