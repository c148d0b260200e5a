package org.tailrace.web.page;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tailrace.job.Causes;
import org.tailrace.model.Failure;

/** Does one long piece of work at a time, apart from the request that asked for it. */
public final class BackgroundWork {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundWork.class);

    private volatile @Nullable Work latest;
    private volatile @Nullable Thread thread;

    /** Where a result can be seen, and what that page should say of it. */
    record Done(String page, @Nullable Outcome outcome) {}

    /**
     * What is being done, or was done last.
     *
     * @param done null until it has a result
     * @param failure why it has none
     */
    record Work(
            String title,
            String who,
            Instant began,
            @Nullable Done done,
            String failure) {
        public boolean running() {
            return done == null && failure.isEmpty();
        }
    }

    synchronized void start(String title, String who, Supplier<Done> task) {
        latest().filter(Work::running).ifPresent(busy -> {
            throw new Failure(
                    busy.title() + ", begun by " + busy.who() + ", is still going. Nothing else was started.");
        });
        Instant began = Instant.now();
        latest = new Work(title, who, began, null, "");
        Thread worker = new Thread(
                () -> {
                    try {
                        latest = new Work(title, who, began, task.get(), "");
                    } catch (RuntimeException | Error e) {
                        LOG.error("{} failed", title, e);
                        latest = new Work(title, who, began, null, Causes.describe(e));
                    }
                },
                "console-work");
        // Tomcat's loader, which it would inherit, stops working when the server does.
        worker.setContextClassLoader(BackgroundWork.class.getClassLoader());
        thread = worker;
        worker.start();
    }

    Optional<Work> latest() {
        return Optional.ofNullable(latest);
    }

    public void await() {
        Thread worker = thread;
        try {
            if (worker != null) {
                worker.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
