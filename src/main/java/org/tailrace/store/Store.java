package org.tailrace.store;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.tailrace.model.Chunks;
import org.tailrace.model.Cores;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;
import org.tailrace.store.connection.Connections;
import org.tailrace.store.connection.DatabaseErrors;

/** An open store, in this release's format. Its parts take part in the calling thread's transaction. */
public final class Store implements AutoCloseable {
    private static final int MOST_CONNECTIONS = 70;
    private static final int MOST_READERS = 8;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Location location;
    private final Connections connections;
    private final HikariDataSource pool = new HikariDataSource() {
        @Override
        public Connection getConnection() throws SQLException {
            connections.requireAnswering();
            try {
                return super.getConnection();
            } catch (SQLTransientConnectionException gaveUp) {
                // The pool's own words name only itself. Its cause is why it could not connect, if it knows.
                throw new SQLTransientConnectionException(
                        "no connection was to be had within " + PATIENCE.toSeconds() + " seconds",
                        gaveUp.getSQLState(),
                        gaveUp.getCause());
            }
        }
    };
    private final PlatformTransactionManager transactions = new DataSourceTransactionManager(pool);
    private final JdbcClient jdbc = JdbcClient.create(pool);

    private Store(Location location, Duration silence) {
        this.location = location;
        this.connections = new Connections(location, silence);
        pool.setDataSource(connections);
        // What is read after taking a lock must be current, whatever the server's default.
        pool.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
        pool.setMinimumIdle(0);
        pool.setMaximumPoolSize(MOST_CONNECTIONS);
        pool.setConnectionTimeout(PATIENCE.toMillis());
    }

    /** Opens a store, creating or upgrading it first if need be. */
    public static Store open(Location location) {
        return open(location, KeptAliveSockets.SILENCE);
    }

    static Store open(Location location, Duration silence) {
        Store store = new Store(location, silence);
        try {
            store.pool.getConnection().close();
            Migrations.bringUpToDate(store);
            return store;
        } catch (SQLException e) {
            store.close();
            throw new Failure(DatabaseErrors.describeConnecting(location, e), e);
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    public Location location() {
        return location;
    }

    /** What is wrong with the database's encoding, unless it is UTF-8. */
    @Internal
    public Optional<String> encodingFault() {
        return jdbc.sql("select getdatabaseencoding()::text where getdatabaseencoding() <> 'UTF8'")
                .query(String.class)
                .optional()
                .map(encoding -> "The database at " + location + " has the encoding " + encoding
                        + ", and Tailrace needs UTF8 to store every name and formula."
                        + " Make one with `create database NAME encoding 'UTF8' template template0`.");
    }

    public DataSource dataSource() {
        return pool;
    }

    public PlatformTransactionManager transactions() {
        return transactions;
    }

    public JdbcClient jdbc() {
        return jdbc;
    }

    @Internal
    public JdbcClient.StatementSpec sql(String statement) {
        return jdbc.sql(statement);
    }

    public <T> T inTransaction(Supplier<T> work) {
        return requireNonNull(new TransactionTemplate(transactions).execute(status -> work.get()));
    }

    @Internal
    public void runInTransaction(Runnable work) {
        new TransactionTemplate(transactions).executeWithoutResult(status -> work.run());
    }

    /** Commits by itself, whatever transaction the caller is in. */
    @Internal
    public <T> T separately(Supplier<T> work) {
        TransactionTemplate own = new TransactionTemplate(transactions);
        own.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        return requireNonNull(own.execute(status -> work.get()));
    }

    /** Waits for whoever else has taken a turn at this. The turn lasts until the caller's transaction ends. */
    @Internal
    public void waitForTurn(String at) {
        sql("select pg_advisory_xact_lock(hashtext('tailrace ' || ?), hashtext(current_schema))")
                .param(at)
                .query()
                .listOfRows();
    }

    /** Does the work on one view of the store, whatever is committed meanwhile; or in the caller's transaction. */
    public <T> T consistently(Supplier<T> work) {
        return onOneView(TransactionDefinition.PROPAGATION_REQUIRED, work);
    }

    /** The same, after waiting for a lock. A view is fixed by its first statement, so it must begin after the wait. */
    @Internal
    public <T> T consistently(Runnable lock, Supplier<T> work) {
        boolean joined = TransactionSynchronizationManager.isActualTransactionActive();
        return inTransaction(() -> {
            lock.run();
            return joined ? work.get() : separatelyOnOneView(work);
        });
    }

    /** Does the work on a view that begins now, and commits it, whatever transaction the caller is in. */
    @Internal
    public <T> T separatelyOnOneView(Supplier<T> work) {
        return onOneView(TransactionDefinition.PROPAGATION_REQUIRES_NEW, work);
    }

    private <T> T onOneView(int propagation, Supplier<T> work) {
        TransactionTemplate template = new TransactionTemplate(transactions);
        template.setPropagationBehavior(propagation);
        template.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
        return requireNonNull(template.execute(status -> work.get()));
    }

    /** Reads on several cores, all on one view of the store. That view lacks what the caller has not committed. */
    @Internal
    public <T, R> List<R> readOnCores(List<T> items, Function<T, R> work) {
        return consistently(() -> {
            String view =
                    jdbc.sql("select pg_export_snapshot()").query(String.class).single();
            List<List<T>> shares = Chunks.of(items, items.size() / MOST_READERS + 1);
            return Cores.mapLong(
                            shares,
                            share -> inView(view, () -> share.stream().map(work).toList()))
                    .stream()
                    .flatMap(List::stream)
                    .toList();
        });
    }

    private <T> T inView(String view, Supplier<T> work) {
        return TransactionSynchronizationManager.isActualTransactionActive()
                ? work.get()
                : consistently(() -> {
                    jdbc.sql("set transaction snapshot '" + view + "'").update();
                    return work.get();
                });
    }

    /** Does the work and rolls it back, whatever comes of it. */
    public <T> T tentatively(Supplier<T> work) {
        return requireNonNull(new TransactionTemplate(transactions).execute(status -> {
            status.setRollbackOnly();
            return work.get();
        }));
    }

    public Loads loads() {
        return new Loads(this);
    }

    public Runs runs() {
        return new Runs(jdbc);
    }

    public Drafts drafts() {
        return new Drafts(this);
    }

    public Findings findings() {
        return new Findings(this);
    }

    public Settlements settlements() {
        return new Settlements(jdbc);
    }

    public Invoices invoices() {
        return new Invoices(jdbc);
    }

    public Pdfs pdfs() {
        return new Pdfs(this);
    }

    public LossBook lossBook() {
        return new LossBook(jdbc);
    }

    public Workers workers() {
        return new Workers(jdbc);
    }

    public Audit audit() {
        return new Audit(jdbc);
    }

    void batch(String sql, List<Object[]> rows) {
        if (!rows.isEmpty()) {
            new JdbcTemplate(pool).batchUpdate(sql, rows);
        }
    }

    /** After a failure: the pool hands out a connection that was in use a moment ago without testing it. */
    public void reconnect() {
        pool.getHikariPoolMXBean().softEvictConnections();
    }

    /** Makes whatever this process is doing in any store fail and roll back. New connections can still be opened. */
    public static void cutAllConnections() {
        Connections.cutAll();
    }

    /** A connection outside the pool and outside any transaction, for a lock that must last. */
    Connection ownConnection() {
        try {
            return connections.forLock();
        } catch (SQLException e) {
            throw new Failure(DatabaseErrors.describeConnecting(location, e), e);
        }
    }

    @Override
    public void close() {
        pool.close();
        connections.close();
    }
}
