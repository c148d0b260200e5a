package org.tailrace.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.job.Stop;

/**
 * What SIGTERM and Ctrl-C do. The command is asked to stop at its next checkpoint. If that is far off, as in a long load,
 * its connections are cut, so that it rolls back. Either way it then records the failure and closes the store itself.
 */
final class Signals {
    private static final Duration TO_CHECKPOINT = Duration.ofSeconds(5);

    /** Keeps the whole within the 30 seconds that Kubernetes allows by default. */
    private static final int ROUNDS = 5;

    private final CompletableFuture<Integer> ended = new CompletableFuture<>();

    private Signals() {}

    static Signals watch() {
        Signals signals = new Signals();
        Runtime.getRuntime().addShutdownHook(new Thread(signals::stop));
        return signals;
    }

    void commandEnded(int code) {
        ended.complete(code);
    }

    private void stop() {
        if (ended.isDone()) {
            return;
        }
        Stop.request();
        System.err.println("Stopping...");
        for (int round = 0; round < ROUNDS; round++) {
            Integer code = ended.copy()
                    .completeOnTimeout(null, TO_CHECKPOINT.toSeconds(), TimeUnit.SECONDS)
                    .join();
            if (code != null) {
                Runtime.getRuntime().halt(code);
            }
            Stop.cutConnections();
        }
        System.err.println(
                "Stopped by a signal, before it could close the store. Nothing is lost: give the command again.");
        Runtime.getRuntime().halt(Exit.FAILED);
    }
}
