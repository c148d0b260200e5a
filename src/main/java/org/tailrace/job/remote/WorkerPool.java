package org.tailrace.job.remote;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.springframework.batch.core.partition.PartitionHandler;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.core.task.TaskExecutor;
import org.tailrace.job.step.ProgressDisplay;
import org.tailrace.model.Build;
import org.tailrace.model.StopSignal;
import org.tailrace.store.Store;

/** The worker processes, as one attempt at a run sees them. If none is alive, it says so once, and the run does the work. */
public final class WorkerPool {
    /** More partitions than threads, so that a fast worker takes more of them and a lost one costs less. */
    private static final int PARTITIONS_PER_THREAD = 4;

    private static final Duration POLL = Duration.ofMillis(100);

    final Store store;
    final JobRepository repository;
    final PartitionQueue queue;
    final Duration patience;
    final ProgressDisplay progress;
    private final Supplier<PartitionWorker> standIn;
    private final int ownThreads;
    private boolean foundNone;

    /** {@code standIn} makes a worker in this process, for when the last one dies within a step. */
    public WorkerPool(
            Store store,
            JobRepository repository,
            Duration patience,
            ProgressDisplay progress,
            int ownThreads,
            Supplier<PartitionWorker> standIn) {
        this.store = store;
        this.repository = repository;
        this.queue = new PartitionQueue(store);
        this.patience = patience;
        this.progress = progress;
        this.ownThreads = ownThreads;
        this.standIn = standIn;
    }

    /** How many partitions can be kept busy. It gives workers that were started with the run time to show up. */
    public int awaitPartitions() {
        Instant deadline = Instant.now().plus(foundNone ? Duration.ZERO : patience);
        int threads;
        while ((threads = store.workers().liveThreads(patience)) == 0
                && Instant.now().isBefore(deadline)) {
            progress.waitingFor("a worker");
            pause();
        }
        return threads == 0 ? ownThreads : PARTITIONS_PER_THREAD * threads;
    }

    /** With no worker alive, the handler runs the step on {@code threads}. */
    public PartitionHandler handler(Step partition, TaskExecutor threads) {
        return new RemotePartitionHandler(partition, threads, this);
    }

    boolean noneAlive() {
        boolean none = store.workers().liveThreads(patience) == 0;
        if (none && !foundNone) {
            foundNone = true;
            progress.note("No worker of Tailrace " + Build.id()
                    + " is alive, so this process does the work itself. Start workers with `tailrace worker`.");
        }
        return none;
    }

    PartitionWorker startStandIn() {
        return standIn.get().start();
    }

    static void pause() {
        StopSignal.check();
        LockSupport.parkNanos(POLL.toNanos());
    }
}
