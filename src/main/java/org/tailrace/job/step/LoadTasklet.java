package org.tailrace.job.step;

import org.springframework.batch.core.scope.context.ChunkContext;
import org.springframework.batch.core.step.StepContribution;
import org.springframework.batch.core.step.tasklet.Tasklet;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.tailrace.store.Store;

/** Stores a run's files and pins its inputs, in one transaction. Only the first of its months has this to do. */
public record LoadTasklet(Store store, RunMonth month, RunInput input, AttemptFence fence) implements Tasklet {

    @Override
    public RepeatStatus execute(StepContribution contribution, ChunkContext context) {
        if (store.runs().get(month.run()).load() == null) {
            fence.check();
            store.runs().pin(month.run(), input.load());
        }
        return RepeatStatus.FINISHED;
    }
}
