package org.tailrace.delivery;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.tailrace.model.Decimals;
import org.tailrace.model.StopSignal;

/** The waits of one send: between its messages, and before a retry. */
final class Pace {
    private final MailSettings settings;
    private final Consumer<String> notes;
    private final Consumer<Duration> sleep;
    private boolean begun;
    private int retries;

    Pace(MailSettings settings, Consumer<String> notes, Consumer<Duration> sleep) {
        this.settings = settings;
        this.notes = notes;
        this.sleep = sleep;
    }

    void beforeMessage() {
        if (begun && settings.perMinute() > 0 && settings.folder() == null) {
            sleep.accept(Duration.ofMinutes(1).dividedBy(settings.perMinute()));
        }
        begun = true;
    }

    /** False once the waits are used up. Messages share them, so a server that puts off all is waited for only once. */
    boolean waitToRetry(String cause) {
        if (retries == settings.retryWaits().size()) {
            return false;
        }
        int seconds = settings.retryWaits().get(retries++);
        notes.accept("Waiting " + Decimals.count(seconds, "second") + " to try again. " + cause);
        sleep.accept(Duration.ofSeconds(seconds));
        return true;
    }

    void accepted() {
        retries = 0;
    }

    /** A signal ends it. */
    static void sleep(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        for (long left = time.toNanos(); left > 0; left = end - System.nanoTime()) {
            StopSignal.check();
            LockSupport.parkNanos(Math.min(left, TimeUnit.SECONDS.toNanos(1)));
        }
    }
}
