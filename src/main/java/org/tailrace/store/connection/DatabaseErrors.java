package org.tailrace.store.connection;

import java.sql.SQLException;
import java.util.Objects;
import org.tailrace.store.Location;

/** Puts what the server or its driver said into words for an operator, by the SQLSTATE. */
public final class DatabaseErrors {
    static final String SHARED_SESSIONS =
            "The database is reached through a pooler that shares its sessions among clients,"
                    + " as PgBouncer does in transaction or statement mode. The lock that keeps two runs apart cannot hold there."
                    + " Set pool_mode = session for this database, or point TAILRACE_DB_URL at PostgreSQL itself.";

    private DatabaseErrors() {}

    public static String describe(SQLException thrown) {
        SQLException e = origin(thrown);
        String state = stateOf(e);
        if (isDiskFull(e)) {
            return "The database's disk is full (" + words(e) + "). Make room on it.";
        }
        // A prepared statement is there twice, or is gone: the pooler's mode was changed under an open store.
        if (state.matches("42P05|26000")) {
            return SHARED_SESSIONS;
        }
        // 57014 ends a statement, as at statement_timeout, and leaves the connection.
        return state.matches("08.*|57(?!014).*")
                ? "The connection to the database was lost (" + words(e) + ")."
                : "The database refused: " + words(e) + ".";
    }

    /** The variables are named only where they can be the cause: a wrong address, user, password or database. */
    public static String describeConnecting(Location location, SQLException thrown) {
        SQLException e = origin(thrown);
        if (isDiskFull(e)) {
            return "Cannot connect to " + location + ". " + describe(e);
        }
        boolean maybeMisnamed = location.url() != null && !stateOf(e).matches("(53|57).*");
        return "Cannot connect to " + location + ": " + words(e) + "."
                + (maybeMisnamed ? " Check TAILRACE_DB_URL, TAILRACE_DB_USER and TAILRACE_DB_PASSWORD." : "");
    }

    /** An older server gives no state when it has no room for the cache file that a new session writes. */
    public static boolean isDiskFull(SQLException thrown) {
        SQLException e = origin(thrown);
        return stateOf(e).equals("53100") || words(e).equals("could not write init file");
    }

    /** The pool and the driver's batches wrap the server's error in one of their own. */
    private static SQLException origin(SQLException e) {
        return e.getCause() instanceof SQLException cause ? origin(cause) : e;
    }

    private static String stateOf(SQLException e) {
        return Objects.requireNonNullElse(e.getSQLState(), "08");
    }

    private static String words(SQLException e) {
        return String.valueOf(e.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst("^(ERROR|FATAL|PANIC): ", "")
                .replaceFirst("\\.$", "");
    }
}
