package org.tailrace.job.step;

import org.springframework.batch.core.scope.context.ChunkContext;
import org.springframework.batch.core.step.StepContribution;
import org.springframework.batch.core.step.tasklet.Tasklet;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.tailrace.intake.Checkpoints;
import org.tailrace.store.Store;
import org.tailrace.store.load.CheckpointFiles;

/**
 * Stores a run's files and pins its inputs, in one transaction, so that nothing shows until the load is whole. A restart
 * resumes at the file where it stopped. Only the first of a run's months has this to do.
 */
public record LoadTasklet(Store store, RunMonth month, RunInput input, AttemptFence fence) implements Tasklet {

    @Override
    public RepeatStatus execute(StepContribution contribution, ChunkContext context) {
        if (store.runs().get(month.run()).load() == null) {
            fence.check();
            // A preview's run is never committed, so nothing can be kept with it.
            Checkpoints checkpoints = month.preview()
                    ? null
                    : new RunCheckpoints(new CheckpointFiles(store, month.run(), month.attempt()), input.progress());
            store.runs().pin(month.run(), input.load(checkpoints));
        }
        return RepeatStatus.FINISHED;
    }
}
