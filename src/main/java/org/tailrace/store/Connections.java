package org.tailrace.store;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.springframework.jdbc.datasource.AbstractDataSource;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;
import org.tailrace.store.embedded.EmbeddedServer;

/** Opens connections to the store's server. An embedded server that has died is started again. */
final class Connections extends AbstractDataSource implements AutoCloseable {
    private static final Set<Connection> OPENED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    private static final Duration RECOVERY = Duration.ofMinutes(2);

    /** The server must soon notice a client that has died, even in mid-statement, since a restart waits for its locks. */
    private static final String WATCH_CLIENT =
            """
            set tcp_keepalives_idle = %d; set tcp_keepalives_interval = %d; set tcp_keepalives_count = %d;
            select set_config('client_connection_check_interval', '1s', false) where version() ~ 'linux|darwin|bsd'""".formatted(KeptAliveSockets.IDLE_SECONDS, KeptAliveSockets.PROBE_SECONDS, KeptAliveSockets.PROBES);

    /** A run reads by key what it wrote a moment ago. Without statistics yet, the planner would scan it all for each chunk. */
    private static final String USE_INDEXES = "set enable_seqscan = off; set jit = off";

    private final Location location;
    private final @Nullable EmbeddedServer embedded;
    private volatile EmbeddedServer.@Nullable Address address;

    Connections(Location location) {
        this.location = location;
        this.embedded = location.url() == null ? EmbeddedServer.join(location.home()) : null;
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (embedded == null) {
            String url = requireNonNull(location.url());
            return connect(
                    url.replaceFirst("^postgres(ql)?://", "jdbc:postgresql://"), location.user(), location.password());
        }
        Instant deadline = Instant.now().plus(RECOVERY);
        for (EmbeddedServer.Address known = address; ; known = null) {
            EmbeddedServer.Address current = known == null ? embedded.address() : known;
            address = current;
            try {
                return connect(current.url(), current.user(), current.password());
            } catch (SQLException e) {
                // A server that has lost one of its processes recovers by itself, and refuses connections until it has.
                boolean passing =
                        known != null || String.valueOf(e.getSQLState()).matches("08.*|57P.*");
                if (!passing
                        || Instant.now().isAfter(deadline)
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                logger.warn("Looking for the embedded server again: " + e.getMessage());
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException("A store has one user");
    }

    private Connection connect(String url, @Nullable String user, @Nullable String password) throws SQLException {
        Properties properties = new Properties();
        Optional.ofNullable(user).ifPresent(value -> properties.setProperty("user", value));
        Optional.ofNullable(password).ifPresent(value -> properties.setProperty("password", value));
        properties.setProperty("ApplicationName", Machine.PROCESS);
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("socketFactory", KeptAliveSockets.class.getName());
        // Binary results from the first execution on: hours and PDFs would otherwise travel as hexadecimal text.
        properties.setProperty("prepareThreshold", "-1");
        Connection connection =
                url.matches("jdbc:postgresql://[^/]*@.*") ? null : new Driver().connect(url, properties);
        if (connection == null) {
            throw new Refusal("TAILRACE_DB_URL must look like jdbc:postgresql://host:5432/database, "
                    + "with the user and password in TAILRACE_DB_USER and TAILRACE_DB_PASSWORD.");
        }
        try (var statement = connection.createStatement()) {
            statement.execute(WATCH_CLIENT);
            statement.execute(USE_INDEXES);
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
        OPENED.add(connection);
        return connection;
    }

    static void cutAll() {
        for (Connection connection : OPENED.toArray(new Connection[0])) {
            try {
                connection.abort(Runnable::run);
            } catch (SQLException alreadyGone) {
                // Nothing is left to cut.
            }
        }
    }

    @Override
    public void close() {
        if (embedded != null) {
            embedded.close();
        }
    }
}
