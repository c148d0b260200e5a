package org.tailrace.job;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.job.JobInterruptedException;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemProcessor;
import org.springframework.batch.infrastructure.item.ItemReader;
import org.springframework.batch.infrastructure.item.ItemWriter;

/**
 * A stage as a chunk-oriented step. Each execution gets a step of its own, since the chunk size is the run's and
 * partitions must share no state. There is no skip or retry: a hold is a result, and any exception fails the run.
 */
record StageStep<I, O>(Stage<I, O> stage, RunContext context, JobRepository repository, boolean onWorker)
        implements Step {

    @Override
    public String getName() {
        return stage.name();
    }

    @Override
    public void execute(StepExecution execution) throws JobInterruptedException {
        Items items = new Items(execution);
        new StepBuilder(getName(), repository)
                .<I, O>chunk(context.month(execution).settings().chunkSize())
                .transactionManager(context.store().transactions())
                .reader(items)
                .processor(items)
                .writer(items)
                .build()
                .execute(execution);
    }

    private final class Items implements ItemReader<I>, ItemProcessor<I, O>, ItemWriter<O> {
        private final StepExecution execution;
        private final List<I> chunk = new ArrayList<>();
        private @Nullable Iterator<I> remaining;
        private Stage.@Nullable Work<I, O> work;

        Items(StepExecution execution) {
            this.execution = execution;
        }

        @Override
        public @Nullable I read() {
            if (remaining == null) {
                RunMonth month = context.month(execution);
                Share share = Share.ofStep(execution.getStepName());
                List<I> items = stage.remaining(month).stream()
                        .filter(item -> share.includes(stage.key(item)))
                        .toList();
                if (!stage.parallel()) {
                    context.progress().begin(month.month() + " " + stage.name(), items.size());
                }
                remaining = items.iterator();
            }
            if (!remaining.hasNext()) {
                return null;
            }
            chunk.add(remaining.next());
            return chunk.get(chunk.size() - 1);
        }

        @Override
        public O process(I item) {
            if (work == null) {
                context.confirmOwner(execution);
                if (onWorker) {
                    context.store().workers().confirmClaim(execution.getId());
                }
                work = stage.begin(context.month(execution), List.copyOf(chunk));
            }
            return work.processor().apply(item);
        }

        @Override
        public void write(Chunk<? extends O> results) {
            requireNonNull(work).writer().accept(List.copyOf(results.getItems()));
            context.progress().advance(results.size());
            chunk.clear();
            work = null;
        }
    }
}
