package org.tailrace.store;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.springframework.jdbc.datasource.AbstractDataSource;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;
import org.tailrace.store.embedded.EmbeddedServer;

/** Opens connections to the store's server. An embedded server that has died is started again. */
final class Connections extends AbstractDataSource implements AutoCloseable {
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
        EmbeddedServer.Address known = address;
        if (known != null) {
            try {
                return connect(known.url(), known.user(), known.password());
            } catch (SQLException gone) {
                logger.warn("Looking for the embedded server again: " + gone.getMessage());
            }
        }
        EmbeddedServer.Address current = embedded.address();
        address = current;
        return connect(current.url(), current.user(), current.password());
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
        // Binary results from the first execution on: hours and PDFs would otherwise travel as hexadecimal text.
        properties.setProperty("prepareThreshold", "-1");
        Connection connection =
                url.matches("jdbc:postgresql://[^/]*@.*") ? null : new Driver().connect(url, properties);
        if (connection == null) {
            throw new Refusal("TAILRACE_DB_URL must look like jdbc:postgresql://host:5432/database, "
                    + "with the user and password in TAILRACE_DB_USER and TAILRACE_DB_PASSWORD.");
        }
        return connection;
    }

    @Override
    public void close() {
        if (embedded != null) {
            embedded.close();
        }
    }
}
