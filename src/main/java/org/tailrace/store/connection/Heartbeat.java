package org.tailrace.store.connection;

import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tailrace.model.Failure;

/**
 * Notices a server that has gone silent, by asking it a trivial question on a connection of its own.
 *
 * <p>Keepalive does not cover data that is sent and not acknowledged, and Java cannot set TCP_USER_TIMEOUT. A timeout on
 * the working connections would end honest waits, as for a lock, and would not end a blocked write.
 */
final class Heartbeat implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Heartbeat.class);

    private final Opener opener;
    private final Duration interval;
    private final Duration patience;
    private final Runnable onSilence;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean silent;

    /** Makes a new connection to the server, or fails in a bounded time. */
    interface Opener {
        Connection open() throws SQLException;
    }

    /** A question waits for four fifths of the limit, and the next follows after the other fifth. */
    Heartbeat(Opener opener, Duration limit, Runnable onSilence) {
        this.opener = opener;
        this.interval = limit.dividedBy(5);
        this.patience = limit.minus(interval);
        this.onSilence = onSilence;
    }

    void start() {
        Thread thread = new Thread(this::beat, "heartbeat");
        thread.setDaemon(true);
        thread.start();
    }

    boolean isSilent() {
        return silent;
    }

    /** It rests first, so that a short command opens no connection for it. */
    private void beat() {
        long heard = System.nanoTime();
        while (rest(silent ? interval.dividedBy(10) : interval)) {
            try (Connection connection = opener.open();
                    var statement = connection.createStatement()) {
                connection.setNetworkTimeout(Runnable::run, (int) patience.toMillis());
                do {
                    ask(statement);
                    heard = System.nanoTime();
                    silent = false;
                } while (rest(interval));
            } catch (SQLException e) {
                if (!(e.getCause() instanceof SocketTimeoutException
                        || e.getCause() instanceof NoRouteToHostException)) {
                    // A refusal is an answer too, and the other connections will get their own.
                    heard = System.nanoTime();
                    silent = false;
                } else if (System.nanoTime() - heard >= patience.toNanos()) {
                    giveUp();
                }
            } catch (Failure refused) {
                // The server has answered, and the command that connects next is told why it is of no use.
                heard = System.nanoTime();
                silent = false;
            }
        }
    }

    /** After a timeout the driver closes the connection, and under TLS that waits as long again unless it is cut. */
    private void ask(Statement statement) throws SQLException {
        Executor justAfterTimeout = CompletableFuture.delayedExecutor(
                patience.plus(interval.dividedBy(10)).toMillis(),
                TimeUnit.MILLISECONDS,
                work -> new Thread(work, "heartbeat-alarm").start());
        CompletableFuture<Void> alarm = CompletableFuture.runAsync(this::giveUp, justAfterTimeout);
        try {
            statement.execute("select 1");
        } finally {
            alarm.cancel(false);
        }
    }

    private synchronized void giveUp() {
        if (!silent) {
            LOG.warn("The database server has gone silent, so its connections are cut");
            silent = true;
            onSilence.run();
        }
    }

    /** Gives false once it is closed. */
    private boolean rest(Duration time) {
        try {
            return !closed.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
