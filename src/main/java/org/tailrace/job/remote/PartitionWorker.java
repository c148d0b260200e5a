package org.tailrace.job.remote;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.batch.integration.partition.StepExecutionRequest;
import org.tailrace.model.StopSignal;
import org.tailrace.store.Store;

/** Claims partitions from the queue, and renews its claims while it works on them, until it is closed. It outlasts a lost database. */
public final class PartitionWorker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PartitionWorker.class);
    private static final Duration BEAT = Duration.ofSeconds(1);
    private static final Duration IDLE = Duration.ofMillis(200);

    private final Store store;
    private final int threads;
    private final PartitionQueue queue;
    private final Consumer<StepExecutionRequest> handler;
    private final Set<Long> working = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();
    private final List<Thread> hands = new ArrayList<>();
    private volatile boolean closing;

    /** {@code handler} runs a partition that this process has claimed. */
    public PartitionWorker(Store store, int threads, Consumer<StepExecutionRequest> handler) {
        this.store = store;
        this.threads = threads;
        this.handler = handler;
        this.queue = new PartitionQueue(store);
    }

    public PartitionWorker start() {
        store.workers().beat(threads, working);
        var unused = heart.scheduleWithFixedDelay(
                () -> survive(() -> store.workers().beat(threads, working)),
                BEAT.toMillis(),
                BEAT.toMillis(),
                TimeUnit.MILLISECONDS);
        IntStream.rangeClosed(1, threads).forEach(number -> hands.add(new Thread(this::work, "worker-" + number)));
        hands.forEach(Thread::start);
        return this;
    }

    private void work() {
        while (!closing && !StopSignal.raised()) {
            survive(() -> queue.claimNext().ifPresentOrElse(this::handle, () -> LockSupport.parkNanos(IDLE.toNanos())));
        }
    }

    private void handle(StepExecutionRequest request) {
        working.add(request.getStepExecutionId());
        try {
            handler.accept(request);
        } finally {
            working.remove(request.getStepExecutionId());
        }
    }

    private static void survive(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            LOG.warn("Trying again shortly", e);
            LockSupport.parkNanos(BEAT.toNanos());
        }
    }

    @Override
    public void close() {
        closing = true;
        try {
            for (Thread hand : hands) {
                hand.join();
            }
            heart.shutdown();
            heart.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        survive(store.workers()::leave);
    }
}
