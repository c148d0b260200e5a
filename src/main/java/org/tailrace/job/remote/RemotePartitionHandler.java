package org.tailrace.job.remote;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.partition.support.TaskExecutorPartitionHandler;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.core.task.TaskExecutor;
import org.springframework.dao.OptimisticLockingFailureException;
import org.tailrace.model.Failure;
import org.tailrace.store.Workers;

/**
 * Hands a step's partitions to workers and watches over them. Spring Batch's own handler would wait for ever on a dead
 * worker; this one gives the partition to another, and does the work itself if none is left.
 */
final class RemotePartitionHandler extends TaskExecutorPartitionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(RemotePartitionHandler.class);
    private static final int TRIES = 4;

    private final WorkerPool pool;
    private final JobRepository repository;
    private final Workers workers;
    private final PartitionQueue queue;
    private final Map<String, Integer> tries = new HashMap<>();
    private final Map<Long, StepExecution> pending = new HashMap<>();
    private final Set<Long> revoked = new HashSet<>();
    private final Set<StepExecution> done = new HashSet<>();

    RemotePartitionHandler(Step partition, TaskExecutor ownThreads, WorkerPool pool) {
        super(partition, ownThreads);
        this.pool = pool;
        this.repository = pool.repository;
        this.workers = pool.store.workers();
        this.queue = pool.queue;
    }

    @Override
    protected Set<StepExecution> doHandle(StepExecution manager, Set<StepExecution> partitions) throws Exception {
        if (partitions.isEmpty() || pool.noneAlive()) {
            return super.doHandle(manager, partitions);
        }
        PartitionWorker standIn = null;
        try {
            partitions.forEach(this::send);
            while (!pending.isEmpty()) {
                WorkerPool.pause();
                workers.evictSilent(pool.patience);
                revoked.addAll(workers.revokeSilentClaims(pool.patience));
                List.copyOf(pending.values()).forEach(partition -> check(manager, partition));
                if (standIn == null && !pending.isEmpty() && pool.noneAlive()) {
                    standIn = pool.startStandIn();
                }
            }
            return done;
        } finally {
            try {
                workers.clear(pool.patience);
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
        queue.send(getStep().getName(), partition);
    }

    /** The manager's own copy of a partition is stale, so it is read again. */
    private void check(StepExecution manager, StepExecution known) {
        StepExecution partition = requireNonNull(repository.getStepExecution(known.getId()));
        pool.progress.advance((int) (partition.getWriteCount() - known.getWriteCount()));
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
            DeadSteps.markFailed(repository, partition);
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
        pool.progress.note("Partition " + partition.getStepName() + " is handed out again. " + cause);
        StepExecution again = repository.createStepExecution(partition.getStepName(), manager.getJobExecution());
        again.setExecutionContext(partition.getExecutionContext());
        repository.updateExecutionContext(again);
        send(again);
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
}
