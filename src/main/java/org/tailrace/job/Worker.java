package org.tailrace.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.integration.partition.StepExecutionRequest;
import org.springframework.batch.integration.partition.StepExecutionRequestHandler;
import org.tailrace.model.Decimals;
import org.tailrace.store.Store;

/** Takes partitions of runs from the store and works on them, until it is closed. It outlasts a lost database. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration BEAT = Duration.ofSeconds(1);
    private static final Duration IDLE = Duration.ofMillis(200);

    private final Store store;
    private final Progress progress;
    private final int threads;
    private final PartitionQueue queue;
    private final StepExecutionRequestHandler handler = new StepExecutionRequestHandler();
    private final Set<Long> working = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();
    private final List<Thread> hands = new ArrayList<>();
    private volatile boolean closing;

    Worker(Store store, JobRepository repository, int threads, Progress progress) {
        this.store = store;
        this.progress = progress;
        this.threads = threads;
        this.queue = new PartitionQueue(store);
        RunContext context = new RunContext(store, Progress.silent());
        handler.setJobRepository(repository);
        handler.setStepLocator(name -> Stage.of(Request.Kind.RUN).stream()
                .filter(stage -> stage.name().equals(name))
                .map(stage -> new StageStep<>(stage, context, repository, true))
                .findFirst()
                .orElseThrow());
    }

    /** Works until a signal asks it to stop. */
    public static void serve(Store store, int threads, Progress progress) {
        try (Batch batch = new Batch(store);
                Worker worker = new Worker(store, batch.repository(), threads, progress)) {
            worker.start();
            progress.note("Waiting for runs on " + store.location() + ", with " + Decimals.count(threads, "thread")
                    + ". Stop with Ctrl-C or SIGTERM.");
            while (!Stop.requested()) {
                LockSupport.parkNanos(IDLE.toNanos());
            }
        }
    }

    Worker start() {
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
        while (!closing && !Stop.requested()) {
            survive(() -> queue.claimNext().ifPresentOrElse(this::handle, () -> LockSupport.parkNanos(IDLE.toNanos())));
        }
    }

    private void handle(StepExecutionRequest request) {
        working.add(request.getStepExecutionId());
        try {
            var step = handler.handle(request);
            progress.note(step.getStepName() + ": "
                    + (step.getFailureExceptions().isEmpty()
                            ? Decimals.count(step.getWriteCount(), "item") + " done"
                            : "given back. "
                                    + Causes.describe(
                                            step.getFailureExceptions().get(0))));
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
