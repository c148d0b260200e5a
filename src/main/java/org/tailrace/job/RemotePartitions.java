package org.tailrace.job;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.partition.support.AbstractPartitionHandler;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.dao.OptimisticLockingFailureException;
import org.tailrace.model.Build;
import org.tailrace.model.Failure;
import org.tailrace.store.Workers;

/**
 * Hands a step's partitions to workers and watches over them. Spring Batch's own handler would wait for ever on a dead
 * worker; this one gives the partition to another, and does the work itself if none is left.
 */
final class RemotePartitions extends AbstractPartitionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(RemotePartitions.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final int TRIES = 4;

    private final String stepName;
    private final RunContext context;
    private final JobRepository repository;
    private final Settings settings;
    private final Workers workers;
    private final PartitionQueue queue;
    private final Map<String, Integer> tries = new HashMap<>();
    private final Map<Long, StepExecution> pending = new HashMap<>();
    private final Set<Long> revoked = new HashSet<>();
    private final Set<StepExecution> done = new HashSet<>();

    RemotePartitions(StageStep<?, ?> step, Settings settings) {
        this.stepName = step.getName();
        this.context = step.context();
        this.repository = step.repository();
        this.settings = settings;
        this.workers = context.store().workers();
        this.queue = new PartitionQueue(context.store());
    }

    /** Gives workers that were started with the run time to show up. Says so, once, if none does. */
    static int awaitThreads(RunContext context, Settings settings) {
        Instant deadline = Instant.now().plus(context.withoutWorkers ? Duration.ZERO : settings.workerPatience());
        int threads;
        while ((threads = context.store().workers().liveThreads(settings.workerPatience())) == 0
                && Instant.now().isBefore(deadline)) {
            context.progress().begin("waiting for a worker", 0);
            pause();
        }
        if (threads == 0) {
            noteNoWorker(context);
        }
        return threads;
    }

    @Override
    protected Set<StepExecution> doHandle(StepExecution manager, Set<StepExecution> partitions) {
        Worker standIn = null;
        try {
            partitions.forEach(this::send);
            while (!pending.isEmpty()) {
                pause();
                workers.evictSilent(settings.workerPatience());
                revoked.addAll(workers.revokeSilentClaims(settings.workerPatience()));
                List.copyOf(pending.values()).forEach(partition -> check(manager, partition));
                if (standIn == null && !pending.isEmpty() && workers.liveThreads(settings.workerPatience()) == 0) {
                    noteNoWorker(context);
                    standIn = new Worker(context.store(), repository, settings.threads(), Progress.silent()).start();
                }
            }
            return done;
        } finally {
            try {
                workers.clear(settings.workerPatience());
            } finally {
                if (standIn != null) {
                    standIn.close();
                }
            }
        }
    }

    private void send(StepExecution partition) {
        tries.merge(partition.getStepName(), 1, Integer::sum);
        pending.put(partition.getId(), partition);
        queue.send(stepName, partition);
    }

    /** The manager's own copy of a partition is stale, so it is read again. */
    private void check(StepExecution manager, StepExecution known) {
        StepExecution partition = requireNonNull(repository.getStepExecution(known.getId()));
        context.progress().advance((int) (partition.getWriteCount() - known.getWriteCount()));
        pending.put(partition.getId(), partition);
        if (partition.getStatus() == BatchStatus.COMPLETED) {
            pending.remove(partition.getId());
            done.add(partition);
        } else if (!partition.getStatus().isRunning() || revoked.contains(partition.getId())) {
            redo(manager, partition);
        }
    }

    /** What the partition had committed stays done, as after any restart. */
    private void redo(StepExecution manager, StepExecution partition) {
        String cause = partition.getStatus().isRunning() ? "Its worker fell silent." : causeOf(partition);
        try {
            Batch.markDead(repository, partition);
        } catch (OptimisticLockingFailureException wokeUp) {
            LOG.info("{} changed meanwhile, and is looked at again", partition.getStepName());
            return;
        }
        pending.remove(partition.getId());
        LOG.warn(
                "{} was not finished. {}",
                partition.getStepName(),
                partition.getExitStatus().getExitDescription());
        if (tries.getOrDefault(partition.getStepName(), 0) >= TRIES) {
            throw new Failure(
                    "Partition " + partition.getStepName() + " failed on workers " + TRIES + " times. " + cause);
        }
        context.progress().note("Partition " + partition.getStepName() + " is handed out again. " + cause);
        send(repository.createStepExecution(partition.getStepName(), manager.getJobExecution()));
    }

    /** The job repository keeps the start of the worker's stack trace. Its last cause says the most. */
    private static String causeOf(StepExecution partition) {
        return partition
                .getExitStatus()
                .getExitDescription()
                .lines()
                .filter(line -> !line.startsWith("\t"))
                .reduce((first, later) -> later.startsWith("Caused by") ? later : first)
                .map(line -> line.replaceFirst("^(Caused by: )?[\\w.$]+: ", ""))
                .orElse("Its worker's log has the cause.");
    }

    private static void noteNoWorker(RunContext context) {
        if (!context.withoutWorkers) {
            context.withoutWorkers = true;
            context.progress()
                    .note("No worker of Tailrace " + Build.VERSION
                            + " is alive, so this process does the work itself. Start workers with `tailrace worker`.");
        }
    }

    private static void pause() {
        Stop.check();
        LockSupport.parkNanos(POLL.toNanos());
    }
}
