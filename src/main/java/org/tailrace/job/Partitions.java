package org.tailrace.job;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.batch.core.job.JobInterruptedException;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.core.step.builder.PartitionStepBuilder;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;

/** Shares a stage's items among threads or workers, as partitions that each are a single-threaded step. */
record Partitions(StageStep<?, ?> step) implements Step {
    /** More partitions than threads, so that a fast worker takes more of them and a lost one costs less. */
    private static final int PER_WORKER_THREAD = 4;

    @Override
    public String getName() {
        return step.getName();
    }

    @Override
    public void execute(StepExecution execution) throws JobInterruptedException {
        RunContext context = step.context();
        RunMonth month = context.month(execution);
        Settings settings = month.settings();
        int items = step.stage().remaining(month).size();
        int chunks = (items + settings.chunkSize() - 1) / settings.chunkSize();
        int remoteThreads =
                month.request().workers() && items > 0 ? RemotePartitions.awaitThreads(context, settings) : 0;
        context.progress().begin(month.month() + " " + getName(), items);

        if (remoteThreads > 0) {
            partitioned(execution, Math.min(chunks, PER_WORKER_THREAD * remoteThreads))
                    .partitionHandler(new RemotePartitions(step, settings))
                    .build()
                    .execute(execution);
        } else if (chunks > 1 && settings.threads() > 1) {
            partitioned(execution, Math.min(chunks, settings.threads()))
                    .step(step)
                    .taskExecutor(new SimpleAsyncTaskExecutor(getName() + "-"))
                    .build()
                    .execute(execution);
        } else {
            step.execute(execution);
        }
    }

    private PartitionStepBuilder partitioned(StepExecution execution, int count) {
        Map<String, ExecutionContext> shares = IntStream.range(0, count)
                .boxed()
                .collect(Collectors.toMap(
                        index -> new Share(index, count).name(RunContext.attempt(execution)),
                        index -> new ExecutionContext()));
        return new StepBuilder(getName(), step.repository()).partitioner(getName(), unused -> shares);
    }
}
