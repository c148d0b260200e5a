package org.tailrace.job.step;

import org.springframework.batch.core.listener.ItemWriteListener;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.infrastructure.item.Chunk;

/** Starts the progress bar with what a step has left to do, and moves it on as the step or its partitions write. */
public record ProgressListener(ProgressDisplay display, RunMonth month, RemainingItemReader<?> reader)
        implements StepExecutionListener, ItemWriteListener<Object> {

    @Override
    public void beforeStep(StepExecution step) {
        if (!RangePartitioner.isPartition(step.getExecutionContext())) {
            display.begin(
                    month.month() + " " + step.getStepName(), reader.keys().size());
        }
    }

    @Override
    public void afterWrite(Chunk<?> items) {
        display.advance(items.size());
    }
}
