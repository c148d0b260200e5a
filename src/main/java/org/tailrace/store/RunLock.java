package org.tailrace.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.tailrace.model.Failure;

/**
 * The right to change the ledger: an advisory lock on a connection of its own. The server releases it when its holder
 * dies, which is how a dead run is told from a live one.
 */
public final class RunLock implements AutoCloseable {
    private static final String KEY = "hashtext('tailrace run'), hashtext(current_schema)";
    static final String HOLDER = """
            select pid from pg_locks
            where locktype = 'advisory' and granted and objsubid = 2 and (classid::integer, objid::integer) = (%s)
              and database = (select oid from pg_database where datname = current_database())""".formatted(KEY);
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    private final Connection connection;

    /** A live process has the lock. */
    public static final class Taken extends Failure {
        private static final long serialVersionUID = 1L;

        private Taken(String message, Throwable cause) {
            super(message, cause);
        }
    }

    private RunLock(Connection connection) {
        this.connection = connection;
    }

    /** Fails, naming the holder, if a live process has it. */
    public static RunLock take(Store store, String who) {
        try {
            Connection connection = store.ownConnection();
            try (var statement = connection.createStatement()) {
                connection.setClientInfo(
                        "ApplicationName", "process " + ProcessHandle.current().pid() + " of " + who);
                // Waits out the moment that the server needs to notice a killed holder.
                statement.execute("set lock_timeout = '1s'; set idle_session_timeout = 0");
                statement.execute("select pg_advisory_lock(" + KEY + ")");
                return new RunLock(connection);
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
        } catch (SQLException e) {
            if (LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
                throw new Taken(
                        "Another run holds the lock"
                                + holder(store).map(holder -> ": " + holder).orElse("")
                                + ". Wait for it to end; `tailrace status` shows its progress.",
                        e);
            }
            throw new Failure("Cannot lock the store at " + store.location() + ": " + e.getMessage(), e);
        }
    }

    /** {@code process 4711 of billing@host, since 2021-04-05 02:00:07 UTC}. */
    public static Optional<String> holder(Store store) {
        return store.sql("""
                select application_name || coalesce(', since ' || to_char(backend_start, 'YYYY-MM-DD HH24:MI:SS TZ'), '') as holder
                from pg_stat_activity where pid in (%s)""".formatted(HOLDER))
                .query((row, n) -> row.getString("holder"))
                .optional();
    }

    @Override
    public void close() {
        try (connection;
                var statement = connection.createStatement()) {
            statement.execute("select pg_advisory_unlock_all()");
        } catch (SQLException alreadyLost) {
            // A lost connection holds no lock.
        }
    }
}
