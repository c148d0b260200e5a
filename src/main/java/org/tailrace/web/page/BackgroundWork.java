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

    /**
     * What is being done, or was done last.
     *
     * @param page where its result can be seen; empty until it has one
     * @param failure why it has none
     */
    record Work(String title, String who, Instant began, String page, String failure) {
        public boolean running() {
            return page.isEmpty() && failure.isEmpty();
        }
    }

    /** {@code task} gives the page of its result. */
    synchronized void start(String title, String who, Supplier<String> task) {
        latest().filter(Work::running).ifPresent(busy -> {
            throw new Failure(
                    busy.title() + ", begun by " + busy.who() + ", is still going. Nothing else was started.");
        });
        Instant began = Instant.now();
        latest = new Work(title, who, began, "", "");
        Thread worker = new Thread(
                () -> {
                    try {
                        latest = new Work(title, who, began, task.get(), "");
                    } catch (RuntimeException | Error e) {
                        LOG.error("{} failed", title, e);
                        latest = new Work(title, who, began, "", Causes.describe(e));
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
