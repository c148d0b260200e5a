package org.tailrace.store.connection;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.Socket;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.springframework.jdbc.datasource.AbstractDataSource;
import org.tailrace.model.Failure;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;
import org.tailrace.store.KeptAliveSockets;
import org.tailrace.store.Location;
import org.tailrace.store.embedded.EmbeddedServer;

/**
 * Opens connections to the store's server. An embedded server that has died is started again, and the connections to
 * another that has gone silent are cut.
 */
public final class Connections extends AbstractDataSource implements AutoCloseable {
    private static final Map<Connection, Opened> OPENED = Collections.synchronizedMap(new WeakHashMap<>());
    private static final Duration RECOVERY = Duration.ofMinutes(2);
    private static final int LOGIN_SECONDS = 20;
    private static final int POOL_WAIT_SECONDS = 3;

    /** The server must soon notice a client that has died, even in mid-statement, since a restart waits for its locks. */
    private static final String WATCH_CLIENT =
            """
            set tcp_keepalives_idle = %s; set tcp_keepalives_interval = %s; set tcp_keepalives_count = %s;
            select set_config('client_connection_check_interval', '1s', false) where version() ~ 'linux|darwin|bsd'""".formatted(KeptAliveSockets.IDLE_SECONDS, KeptAliveSockets.PROBE_SECONDS, KeptAliveSockets.PROBES);

    /** Keepalive sends no probe while an answer is unacknowledged. */
    private static final String LIMIT_UNACKNOWLEDGED = "set tcp_user_timeout = " + KeptAliveSockets.SILENCE.toMillis();

    /** A run reads by key what it wrote a moment ago. Without statistics yet, the planner would scan it all for each chunk. */
    private static final String USE_INDEXES = "set enable_seqscan = off; set jit = off";

    /** A load's transaction is idle while a file is read. A client that has died is noticed without this limit. */
    private static final String ALLOW_IDLING = "set idle_in_transaction_session_timeout = 0";

    private final Location location;
    private final @Nullable EmbeddedServer embedded;
    private final Heartbeat heartbeat;
    private final Object identity = new Object();
    private volatile EmbeddedServer.@Nullable Address address;
    private volatile boolean hasOwnSessions;

    /** The socket is null if the URL names a factory of its own. */
    private record Opened(Object owner, @Nullable Socket socket) {}

    /** A server that is not the embedded one is given up on after this much silence. */
    public Connections(Location location, Duration silence) {
        this.location = location;
        this.embedded = location.url() == null ? EmbeddedServer.join(location.home()) : null;
        this.heartbeat = new Heartbeat(this::getConnection, silence, () -> cut(identity::equals));
        if (embedded == null) {
            heartbeat.start();
        }
    }

    /** Spares each step of a failing command its own wait for a server that is known to be gone. */
    public void requireAnswering() throws SQLException {
        if (heartbeat.isSilent()) {
            throw new SQLTransientConnectionException("The server has stopped answering", "08006");
        }
    }

    /** Looks for a pooler again, since its mode may have been changed while a console or a worker was running. */
    public Connection forLock() throws SQLException {
        hasOwnSessions = false;
        return getConnection();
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
        if (embedded == null) {
            properties.setProperty("socketTimeout", Integer.toString(LOGIN_SECONDS));
        }
        Connection connection = url.matches("jdbc:postgresql://[^/]*@.*") ? null : logIn(url, properties);
        if (connection == null) {
            throw new Refusal("TAILRACE_DB_URL must look like jdbc:postgresql://host:5432/database, "
                    + "with the user and password in TAILRACE_DB_USER and TAILRACE_DB_PASSWORD.");
        }
        try (var statement = connection.createStatement()) {
            if (embedded == null && !hasOwnSessions) {
                requireOwnSession(connection, url, properties);
            }
            statement.execute(WATCH_CLIENT);
            statement.execute(USE_INDEXES + "; " + ALLOW_IDLING);
            if (embedded == null) {
                statement.execute(LIMIT_UNACKNOWLEDGED);
                // From here on a wait may be honest. A socketTimeout in the URL is the user's, and stays.
                if (!url.contains("socketTimeout=")) {
                    connection.setNetworkTimeout(Runnable::run, 0);
                }
            }
        } catch (SQLException | Failure e) {
            connection.close();
            throw e;
        }
        OPENED.put(connection, new Opened(identity, KeptAliveSockets.takeLatest()));
        return connection;
    }

    /** It comes before any setting, which would otherwise stay behind for the pooler's other clients. */
    private void requireOwnSession(Connection connection, String url, Properties properties) throws SQLException {
        Properties impatient = new Properties(properties);
        impatient.setProperty("socketTimeout", Integer.toString(POOL_WAIT_SECONDS));
        if (Pooler.sharesSessions(connection, () -> requireNonNull(logIn(url, impatient)))) {
            throw new Failure(DatabaseErrors.SHARED_SESSIONS);
        }
        hasOwnSessions = true;
    }

    private static @Nullable Connection logIn(String url, Properties properties) throws SQLException {
        while (true) {
            try {
                return new Driver().connect(url, properties);
            } catch (SQLException e) {
                if (!SessionZone.isRefusedBy(e) || !SessionZone.rename()) {
                    throw e;
                }
            }
        }
    }

    public static void cutAll() {
        cut(anyOwner -> true);
    }

    private static void cut(Predicate<Object> owners) {
        Map<Connection, Opened> all;
        synchronized (OPENED) {
            all = new HashMap<>(OPENED);
        }
        all.values().removeIf(opened -> !owners.test(opened.owner()));
        all.forEach((connection, opened) -> {
            try {
                // Closing TLS waits for a write that is blocked, so the socket beneath it goes first.
                if (opened.socket() != null) {
                    opened.socket().close();
                }
                connection.abort(Runnable::run);
            } catch (IOException | SQLException alreadyGone) {
                // Nothing is left to cut.
            }
        });
    }

    @Override
    public void close() {
        heartbeat.close();
        if (embedded != null) {
            embedded.close();
        }
    }
}
