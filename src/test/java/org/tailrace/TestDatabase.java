package org.tailrace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.util.FileSystemUtils;
import org.tailrace.job.RunLog;
import org.tailrace.store.Location;
import org.tailrace.store.Store;
import org.tailrace.store.embedded.EmbeddedServer;

/** New, empty stores for tests: databases of one real embedded PostgreSQL, which lasts as long as the tests' JVM. */
public final class TestDatabase {
    private static final Path HOME = scratch();
    private static final EmbeddedServer SERVER = EmbeddedServer.join(HOME);
    private static final EmbeddedServer.Address ADDRESS = SERVER.address();
    private static final AtomicInteger COUNT = new AtomicInteger();

    /** Each database, with the temporary folder of the test that asked for it. */
    private static final Map<String, Path> OWNERS = new HashMap<>();

    static {
        RunLog.silenceConsole();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            SERVER.close();
            FileSystemUtils.deleteRecursively(HOME.toFile());
        }));
        // No test cuts this server's power, and flushing a hundred databases would take most of the tests' time.
        execute("alter system set fsync = off");
        execute("select pg_reload_conf()");
        execute("create database migrated");
        Store.open(location("migrated", HOME)).close();
    }

    private TestDatabase() {}

    /** A store in the current format, whose logs go to {@code home}. */
    public static Location create(Path home) {
        return copyOf("migrated", home);
    }

    /** A database that Tailrace has never seen. */
    public static Location createBare(Path home) {
        return copyOf("template0", home);
    }

    /** The same, in an encoding such as LATIN1. */
    public static Location createEncoded(String encoding, Path home) {
        return copyOf("template0 encoding '" + encoding + "'", home);
    }

    /** A copy of one of these stores, which nobody may be using. */
    static Location copy(Location store, Path home) {
        return copyOf(
                URI.create(store.url().substring("jdbc:".length())).getPath().substring(1), home);
    }

    private static synchronized Location copyOf(String template, Path home) {
        dropThoseOfEndedTests();
        String name = "store_" + COUNT.incrementAndGet();
        execute("create database " + name + " template " + template + " strategy file_copy");
        Path folder = home.toAbsolutePath();
        while (!Files.exists(folder)) {
            folder = folder.getParent();
        }
        OWNERS.put(name, folder);
        return location(name, home);
    }

    /** Dropped this early, a database's files seldom reach the disk. */
    private static void dropThoseOfEndedTests() {
        for (String name : List.copyOf(OWNERS.keySet())) {
            if (!Files.exists(OWNERS.get(name))) {
                execute("drop database " + name + " with (force)");
                OWNERS.remove(name);
            }
        }
    }

    private static Location location(String database, Path home) {
        return new Location(
                home, ADDRESS.url().replace("/postgres?", "/" + database + "?"), ADDRESS.user(), ADDRESS.password());
    }

    private static void execute(String sql) {
        try (Connection connection = DriverManager.getConnection(ADDRESS.url(), ADDRESS.user(), ADDRESS.password());
                var statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Path scratch() {
        try {
            return Files.createTempDirectory("tailrace-tests-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
