package org.tailrace.job;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.batch.core.job.JobInterruptedException;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;

/** Shares a stage's items among threads, each a single-threaded step. Work that fills one chunk is not worth sharing. */
record Partitions(StageStep<?, ?> worker) implements Step {

    @Override
    public String getName() {
        return worker.getName();
    }

    @Override
    public void execute(StepExecution execution) throws JobInterruptedException {
        RunMonth month = worker.context().month(execution);
        int items = worker.stage().remaining(month).size();
        worker.context().progress().begin(month.month() + " " + getName(), items);
        int chunks =
                (items + month.settings().chunkSize() - 1) / month.settings().chunkSize();
        int count = Math.min(chunks, month.settings().threads());
        if (count <= 1) {
            worker.execute(execution);
            return;
        }
        new StepBuilder(getName(), worker.repository())
                .partitioner(getName(), unused -> shares(count))
                .step(worker)
                .taskExecutor(new SimpleAsyncTaskExecutor(getName() + "-"))
                .build()
                .execute(execution);
    }

    private static Map<String, ExecutionContext> shares(int count) {
        return IntStream.range(0, count)
                .boxed()
                .collect(Collectors.toMap(index -> new Share(index, count).name(), index -> new ExecutionContext()));
    }
}
