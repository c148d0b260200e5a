package org.tailrace.web.api;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.tailrace.job.Causes;
import org.tailrace.office.Office;

/** The health check. It is open to anyone, so it tells only whether the store answers. */
@Controller
final class Health {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);
    private static final long PATIENCE_MILLIS = 2000;

    private final Office office;
    private CompletableFuture<Boolean> question = CompletableFuture.completedFuture(true);

    Health(Office office) {
        this.office = office;
    }

    @GetMapping("/health")
    ResponseEntity<byte[]> health() {
        boolean up = ask().copy()
                .completeOnTimeout(false, PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                .join();
        return Api.answer(
                up ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE,
                ApiJson.bytes(Map.of("status", up ? "up" : "down")));
    }

    /** Callers share a question that is still open, so an outage ties up one thread and one connection. */
    private synchronized CompletableFuture<Boolean> ask() {
        if (question.isDone()) {
            question = CompletableFuture.supplyAsync(this::answers, work -> new Thread(work, "health").start());
        }
        return question;
    }

    private boolean answers() {
        try {
            office.loading().latest();
            return true;
        } catch (RuntimeException e) {
            LOG.warn("The store does not answer: {}", Causes.describe(e));
            return false;
        }
    }
}
