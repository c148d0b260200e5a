package org.tailrace.job;

import static java.util.Objects.requireNonNull;

import io.micrometer.observation.ObservationRegistry;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.core.step.StepLocator;
import org.springframework.batch.integration.partition.StepExecutionRequestHandler;
import org.tailrace.job.config.JobInfrastructure;
import org.tailrace.job.config.MonthContext;
import org.tailrace.job.remote.PartitionWorker;
import org.tailrace.model.Decimals;
import org.tailrace.store.Store;

/** Takes partitions of runs from the store and works on them, until it is closed. It outlasts a lost database. */
public final class Worker implements AutoCloseable {
    private static final Duration IDLE = Duration.ofMillis(200);

    private final PartitionWorker partitions;

    private Worker(PartitionWorker partitions) {
        this.partitions = partitions;
    }

    /** Works until a signal asks it to stop. */
    public static void serve(Store store, int threads, Progress progress) {
        try (JobInfrastructure batch = new JobInfrastructure(store, ObservationRegistry.NOOP);
                Worker worker = new Worker(of(store, batch.repository(), threads, progress))) {
            worker.partitions.start();
            progress.note("Waiting for runs on " + store.location() + ", with " + Decimals.count(threads, "thread")
                    + ". Stop with Ctrl-C or SIGTERM.");
            while (!Stop.requested()) {
                LockSupport.parkNanos(IDLE.toNanos());
            }
        }
    }

    static PartitionWorker of(Store store, JobRepository repository, int threads, Progress progress) {
        MonthContexts contexts = new MonthContexts(store, repository, Progress.silent(), ObservationRegistry.NOOP);
        return new PartitionWorker(store, threads, request -> {
            StepExecution claimed = requireNonNull(repository.getStepExecution(request.getStepExecutionId()));
            try (MonthContext context = contexts.forPartition(claimed)) {
                StepExecutionRequestHandler handler = new StepExecutionRequestHandler();
                handler.setJobRepository(repository);
                handler.setStepLocator((StepLocator) context.job());
                progress.note(describe(handler.handle(request)));
            }
        });
    }

    private static String describe(StepExecution step) {
        return step.getStepName() + ": "
                + (step.getFailureExceptions().isEmpty()
                        ? Decimals.count(step.getWriteCount(), "item") + " done"
                        : "given back. "
                                + Causes.describe(step.getFailureExceptions().get(0)));
    }

    @Override
    public void close() {
        partitions.close();
    }
}
