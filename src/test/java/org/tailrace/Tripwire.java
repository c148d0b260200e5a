package org.tailrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.tailrace.store.Location;

/**
 * Holds Tailrace still at a chosen statement, from outside, until it is closed:
 *
 * <pre>{@code
 * try (Tripwire wire = Tripwire.beforeInsert(desk, "invoice", "new.customer = 'T5'");
 *         Launched run = Launched.start(desk, "restart")) {
 *     run.until(wire::tripped).kill();
 * }
 * }</pre>
 */
public final class Tripwire implements AutoCloseable {
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final Connection connection;

    /** The statements end by taking a lock, which lasts as long as the connection. */
    private Tripwire(Desk desk, String... statements) {
        connection = connect(desk.location());
        for (String sql : statements) {
            try (var statement = connection.createStatement()) {
                statement.execute(sql);
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** Stops the transaction that inserts a row for which the condition holds. */
    public static Tripwire beforeInsert(Desk desk, String table, String condition) {
        return trigger(desk, "trigger", "before insert on " + table + " for each row when (" + condition + ")");
    }

    /** Stops a migration at its first statement of a kind, such as {@code CREATE VIEW}. */
    public static Tripwire beforeStatement(Desk desk, String tag) {
        return trigger(desk, "event trigger", "on ddl_command_start when tag in ('" + tag + "')");
    }

    /** Stops whatever reads or writes the table. */
    public static Tripwire beforeUsing(Desk desk, String table) {
        return new Tripwire(desk, "begin", "lock table " + table);
    }

    private static Tripwire trigger(Desk desk, String kind, String when) {
        int key = COUNT.incrementAndGet();
        return new Tripwire(
                desk,
                "create schema if not exists tripwire",
                """
                create function tripwire.wait_%d() returns %s language plpgsql as $$
                begin perform pg_advisory_xact_lock_shared(%d); %s end $$""".formatted(key, kind.replace(' ', '_'), key, kind.equals("trigger") ? "return new;" : ""),
                "create %s tripwire_%d %s execute function tripwire.wait_%d()".formatted(kind, key, when, key),
                "select pg_advisory_lock(" + key + ")");
    }

    public boolean tripped() {
        return waiting() > 0;
    }

    /** How many statements it is holding. */
    public int waiting() {
        return count("pg_locks where not granted and pg_backend_pid() = any (pg_blocking_pids(pid))");
    }

    private int count(String rows) {
        try (var statement = connection.createStatement();
                ResultSet count = statement.executeQuery("select count(*) from " + rows)) {
            count.next();
            return count.getInt(1);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Waits until a command of this process has come to it. */
    public void await() {
        Instant patience = Instant.now().plusSeconds(90);
        while (!tripped()) {
            assertThat(Instant.now()).as("Nothing came to the tripwire").isBefore(patience);
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
    }

    /**
     * Starts a command, and a second once the first has come to it. Lets both go when the second waits too, or is over.
     */
    public List<Desk.Printed> overlap(Supplier<Desk.Printed> first, Supplier<Desk.Printed> second) {
        CompletableFuture<Desk.Printed> held = CompletableFuture.supplyAsync(first, work -> new Thread(work).start());
        await();
        CompletableFuture<Desk.Printed> rival = CompletableFuture.supplyAsync(second, work -> new Thread(work).start());
        while (!rival.isDone()
                && count("pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'") < 2) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        release();
        return List.of(held.join(), rival.join());
    }

    /** Lets whatever waits go on. */
    public void release() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        release();
    }

    /** An embedded server must be up. The connection does not count as a use of it, so it keeps none from stopping. */
    public static Connection connect(Location store) {
        try {
            if (store.url() != null) {
                return DriverManager.getConnection(store.url(), store.user(), store.password());
            }
            String port = Files.readAllLines(store.home().resolve("postgres/postmaster.pid"))
                    .get(3);
            return DriverManager.getConnection(
                    "jdbc:postgresql://127.0.0.1:" + port + "/postgres",
                    "tailrace",
                    Files.readString(store.home().resolve("password")).strip());
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
