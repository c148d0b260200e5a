package org.tailrace.store.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;
import org.tailrace.TestDatabase;
import org.tailrace.Tool;
import org.tailrace.Towns;
import org.tailrace.store.Location;
import org.tailrace.store.RunLock;
import org.tailrace.store.Store;

/** A real PgBouncer in front of the tests' server. */
class PgBouncerTest {
    private static final String[] CAUSE_AND_CURE = {"transaction or statement mode", "pool_mode = session"};

    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path scratch;

    @AfterEach
    void stop() {
        started.forEach(pooler -> pooler.destroyForcibly().onExit().join());
    }

    /** With no idle session or one, the pool hands every client the same one. */
    @ParameterizedTest
    @CsvSource({
        "pool_mode = transaction, 0",
        "pool_mode = transaction, 3",
        "pool_mode = transaction; default_pool_size = 1, 1",
        "pool_mode = transaction; server_round_robin = 1, 2",
        "pool_mode = transaction; server_reset_query_always = 1, 0",
        "pool_mode = statement, 0"
    })
    void sharedSessionsAreRefusedAndLeftAsTheyWere(String settings, int idle) throws IOException, SQLException {
        Location pooled = behind(settings);
        openSessions(pooled, idle);
        Desk desk = new Desk(scratch, pooled);

        assertThat(desk.tailrace("status").exits(1).err()).contains(CAUSE_AND_CURE);
        assertThat(desk.run("2021-01").exits(1).err()).contains(CAUSE_AND_CURE).doesNotContain("Hikari", "S_1");
        try (Connection other = connect(pooled);
                var row = other.createStatement().executeQuery("show enable_seqscan")) {
            assertThat(row.next() ? row.getString(1) : "").isEqualTo("on");
        }
    }

    @Test
    void sessionModeBillsAndKeepsTwoRunsApart() throws IOException {
        Desk desk = new Desk(scratch, behind("pool_mode = session"));
        desk.run("2021-01", "--input", Towns.write(scratch.resolve("input"), 2, "2021-01"))
                .exits(0);
        desk.tailrace("verify").exits(0);

        try (Store store = Store.open(desk.location())) {
            RunLock lock = RunLock.take(store, "the first");
            try (lock) {
                assertThat(desk.run("2021-01").exits(1).err()).contains("Another run holds the lock", "the first");
            }
        }
    }

    @Test
    void aPoolOfOneSessionIsNotTakenForASharedOne() throws IOException {
        Desk desk = new Desk(scratch, behind("pool_mode = session; default_pool_size = 1"));

        assertThat(desk.tailrace("loads").exits(0).err()).isEmpty();
    }

    @Test
    void aModeThatChangesUnderAnOpenStoreGetsNoLock() throws IOException {
        Location pooled = behind("pool_mode = session");
        try (Store store = Store.open(pooled)) {
            Path file = scratch.resolve("pgbouncer.ini");
            Files.writeString(file, Files.readString(file).replace("= session", "= transaction"));
            // It reads the file again as the user that it has become.
            Files.setPosixFilePermissions(scratch, PosixFilePermissions.fromString("rwx--x--x"));
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
            Tool.output(
                    Tool.named("sh").with("-c", "kill -HUP " + started.get(0).pid()));
            awaitLog(started.get(0), "re-reading config");

            assertThatThrownBy(() -> RunLock.take(store, "a console")).hasMessageContainingAll(CAUSE_AND_CURE);
        }
    }

    private static Connection connect(Location pooled) throws SQLException {
        return DriverManager.getConnection(pooled.url() + "&preferQueryMode=simple", pooled.user(), "");
    }

    private static void openSessions(Location pooled, int count) throws SQLException {
        if (count > 0) {
            try (Connection client = connect(pooled)) {
                client.createStatement().execute("begin");
                openSessions(pooled, count - 1);
                client.createStatement().execute("commit");
            }
        }
    }

    private static void awaitLog(Process pooler, String words) {
        assertThat(pooler.inputReader().lines().anyMatch(line -> line.contains(words)))
                .as("PgBouncer logs " + words)
                .isTrue();
    }

    private Location behind(String settings) throws IOException {
        Tool pgbouncer = Tool.named("pgbouncer");
        Location store = TestDatabase.create(scratch.resolve("data"));
        URI server = URI.create(store.url().substring("jdbc:".length()));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path file = Files.write(
                scratch.resolve("pgbouncer.ini"),
                List.of(
                        "[databases]",
                        "billing = host=127.0.0.1 port=%d dbname=%s user=%s password=%s"
                                .formatted(
                                        server.getPort(),
                                        server.getPath().substring(1),
                                        store.user(),
                                        store.password()),
                        "[pgbouncer]",
                        "listen_addr = 127.0.0.1",
                        "listen_port = " + port,
                        "unix_socket_dir =",
                        "auth_type = any",
                        "log_connections = 0",
                        "log_disconnections = 0",
                        // It does not run as root.
                        System.getProperty("user.name").equals("root") ? "user = nobody" : "",
                        settings.replace("; ", "\n")));
        Process pooler = pgbouncer.with(file).start();
        started.add(pooler);
        awaitLog(pooler, "process up");
        return new Location(
                store.home(),
                "jdbc:postgresql://127.0.0.1:" + port + "/billing?sslmode=disable",
                store.user(),
                "unused");
    }
}
