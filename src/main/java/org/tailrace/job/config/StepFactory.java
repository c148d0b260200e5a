package org.tailrace.job.config;

import io.micrometer.observation.ObservationRegistry;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.springframework.batch.core.listener.StepListener;
import org.springframework.batch.core.partition.PartitionHandler;
import org.springframework.batch.core.partition.support.TaskExecutorPartitionHandler;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.ChunkOrientedStepBuilder;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.core.step.tasklet.Tasklet;
import org.springframework.batch.infrastructure.item.ItemProcessor;
import org.springframework.batch.infrastructure.item.ItemWriter;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.SyncTaskExecutor;
import org.springframework.core.task.TaskExecutor;
import org.tailrace.job.remote.WorkerPool;
import org.tailrace.job.step.AttemptFence;
import org.tailrace.job.step.ProgressDisplay;
import org.tailrace.job.step.ProgressListener;
import org.tailrace.job.step.RangePartitioner;
import org.tailrace.job.step.RemainingItemReader;
import org.tailrace.job.step.RunMonth;
import org.tailrace.job.step.StepSettings;
import org.tailrace.store.Store;

/**
 * Builds steps with what they all need: the store's transactions, the fence, the progress bar and observations.
 *
 * @param workers present if the run hands its partitions to worker processes
 */
record StepFactory(
        JobRepository repository,
        Store store,
        RunMonth month,
        StepSettings settings,
        AttemptFence fence,
        ProgressDisplay progress,
        ObservationRegistry observations,
        Optional<WorkerPool> workers) {

    Step tasklet(String name, Tasklet tasklet) {
        return step(name).tasklet(tasklet, store.transactions()).build();
    }

    <T> Step serial(String name, RemainingItemReader<T> reader, ItemWriter<T> writer) {
        return this.<T, T>chunked(name, reader, settings.chunkSize())
                .writer(writer)
                .build();
    }

    /** For items that each take long enough to be worth a checkpoint. */
    <I, O> Step oneByOne(
            String name, RemainingItemReader<I> reader, ItemProcessor<I, O> processor, ItemWriter<O> writer) {
        return this.<I, O>chunked(name, reader, 1)
                .processor(processor)
                .writer(writer)
                .build();
    }

    /**
     * Shares a step's items among threads or workers. A worker has been given one partition, so it gets the bare step.
     * The reader and the processor must be step-scoped.
     */
    <I, O> Step partitioned(
            String name, RemainingItemReader<I> reader, ItemProcessor<I, O> processor, ItemWriter<O> writer) {
        Step partition = this.<I, O>chunked(name, reader, settings.chunkSize())
                .processor(processor)
                .writer(writer)
                .build();
        if (fence.claim() != null) {
            return partition;
        }
        PartitionHandler local = new TaskExecutorPartitionHandler(partition, threads(name));
        IntSupplier most = () -> workers.map(WorkerPool::awaitPartitions).orElseGet(settings::threads);
        return step(name)
                .listener(new ProgressListener(progress, month, reader))
                .partitioner(name, new RangePartitioner(name, reader, month.attempt(), settings.chunkSize(), most))
                .partitionHandler(workers.map(pool -> pool.handler(partition, threads(name)))
                        .orElse(local))
                .build();
    }

    /** Without the transaction manager, a chunk that fails would not roll back. */
    private <I, O> ChunkOrientedStepBuilder<I, O> chunked(String name, RemainingItemReader<I> reader, int size) {
        return step(name)
                .<I, O>chunk(size)
                .transactionManager(store.transactions())
                .reader(reader)
                .listener(fence)
                .listener((StepListener) new ProgressListener(progress, month, reader));
    }

    private StepBuilder step(String name) {
        return new StepBuilder(name, repository).observationRegistry(observations);
    }

    /** A preview stays on the thread that holds its transaction. */
    private TaskExecutor threads(String name) {
        if (month.preview()) {
            return new SyncTaskExecutor();
        }
        SimpleAsyncTaskExecutor threads = new SimpleAsyncTaskExecutor(name + "-");
        threads.setConcurrencyLimit(settings.threads());
        return threads;
    }
}
