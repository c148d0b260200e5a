package org.tailrace.store.connection;

import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.postgresql.PGConnection;
import org.postgresql.core.BaseStatement;
import org.postgresql.core.QueryExecutor;

/**
 * Finds a pooler that passes the server's sessions from client to client, as PgBouncer does in transaction and statement
 * mode. The run lock belongs to a session, so two runs could both hold it there.
 */
final class Pooler {
    /** A busy pool may hand back the same session a few times by chance. */
    private static final int ROUNDS = 8;

    private static final String READ_MARK = "select current_setting('tailrace.client', true)";

    private Pooler() {}

    /**
     * Marks the connection's session. The mark must stay with it, and another client must never see it: an idle pool
     * gives everyone the same session, so the first test alone would pass.
     */
    static boolean sharesSessions(Connection own, Heartbeat.Opener another) throws SQLException {
        // A pooler makes up the process id that it gives at sign-in.
        int announced = own.unwrap(PGConnection.class).getBackendPID();
        if (ask(own, "select pg_backend_pid()").equals(Integer.toString(announced))) {
            return false;
        }
        String mark = UUID.randomUUID().toString();
        ask(own, "select set_config('tailrace.client', '" + mark + "', false)");
        if (!ask(own, READ_MARK).equals(mark)) {
            return true;
        }
        try (Connection other = another.open()) {
            for (int round = 0; round < ROUNDS; round++) {
                if (ask(other, READ_MARK).equals(mark) || !ask(own, READ_MARK).equals(mark)) {
                    return true;
                }
            }
        } catch (SQLException e) {
            // A full pool keeps the other client waiting. If the marked session is idle meanwhile, it is not shared.
            if (!(e.getCause() instanceof SocketTimeoutException)) {
                throw e;
            }
        }
        return !ask(own, READ_MARK).equals(mark);
    }

    /** Without preparing it, since a shared session may have another client's statement of the same name. */
    private static String ask(Connection connection, String question) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.unwrap(BaseStatement.class).executeWithFlags(question, QueryExecutor.QUERY_EXECUTE_AS_SIMPLE);
            ResultSet answer = statement.getResultSet();
            answer.next();
            return String.valueOf(answer.getString(1));
        }
    }
}
