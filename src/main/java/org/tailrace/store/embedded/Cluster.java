package org.tailrace.store.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.tailrace.model.Build;
import org.tailrace.model.Failure;

/** The files and the server process of an embedded store. Its caller sees to it that one process at a time acts on it. */
final class Cluster {
    static final String USER = "tailrace";

    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final int START_TRIES = 8;
    private static final long LOG_LIMIT = 10_000_000;
    private static final String SETTINGS = """

            # Tailrace: durable, and reachable only from this machine, with a password.
            listen_addresses = '127.0.0.1'
            unix_socket_directories = ''
            fsync = on
            synchronous_commit = on
            full_page_writes = on
            wal_level = minimal
            max_wal_senders = 0
            wal_buffers = 16MB
            wal_init_zero = off
            shared_buffers = 48MB
            log_checkpoints = off
            """;

    /** A stopped store would otherwise keep its whole write-ahead log for reuse. Given at each start, for older stores too. */
    private static final String SMALL_LOG = " -c wal_recycle=off";

    /** A large month's lines and notices are then sorted in memory. */
    private static final String ROOM_TO_SORT = " -c work_mem=32MB";

    private final Path home;
    private final Path data;
    private final Path log;

    /** What postmaster.pid says of a server that is alive. */
    private record Postmaster(int port, boolean ready) {}

    Cluster(Path home) {
        this.home = home;
        this.data = home.resolve("postgres");
        this.log = home.resolve("postgres.log");
    }

    String password() throws IOException {
        return Files.readString(home.resolve("password")).strip();
    }

    /** Creates the cluster if there is none, and starts its server unless one is up, orphaned or not. Gives its port. */
    int start() throws IOException {
        int tries = 0;
        for (Instant deadline = Instant.now().plus(PATIENCE); Instant.now().isBefore(deadline); ) {
            Optional<Postmaster> running = postmaster();
            if (running.filter(Postmaster::ready).isPresent()) {
                return running.get().port();
            }
            if (running.isPresent()) {
                pause(50);
                continue;
            }
            requireOwnVersion();
            Programs programs = Programs.forStore(home, data, log);
            Folders.deleteLeftovers(home, "(creating|unpacking)-\\d+", Duration.ZERO);
            if (!Files.isDirectory(data)) {
                create(programs);
            }
            programs.give(data);
            if (Files.exists(log) && Files.size(log) > LOG_LIMIT) {
                Files.move(log, home.resolve("postgres.log.1"), StandardCopyOption.REPLACE_EXISTING);
            }
            // The children of a killed server keep the new one out for a moment, and another program can take the port.
            if (!programs.control(
                    data,
                    () -> postmaster().filter(Postmaster::ready).isPresent(),
                    "start",
                    "--silent",
                    "--timeout=" + PATIENCE.toSeconds(),
                    "-o",
                    "-p " + freePort() + SMALL_LOG + ROOM_TO_SORT)) {
                if (++tries == START_TRIES) {
                    throw programs.failure("start");
                }
                pause(100L * tries);
            }
        }
        throw new Failure("The embedded PostgreSQL is still starting or stopping after " + PATIENCE.toMinutes()
                + " minutes. Its log is " + log + ".");
    }

    /** PostgreSQL reads only the files of its own major version. */
    private void requireOwnVersion() throws IOException {
        Path file = data.resolve("PG_VERSION");
        String bundled = Build.POSTGRES.substring(0, Build.POSTGRES.indexOf('.'));
        String stored = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8).strip() : "";
        if (stored.matches("[\\d.]+") && !stored.equals(bundled)) {
            throw new Failure("The store in " + home + " was made by PostgreSQL " + stored + ", and Tailrace "
                    + Build.VERSION + " bundles PostgreSQL " + bundled + ", which cannot read it. It is unchanged."
                    + " Use a release whose `tailrace --version` names PostgreSQL " + stored
                    + ". To move the store, run `tailrace backup FILE` with that release,"
                    + " and `tailrace restore FILE --data NEW-FOLDER` with this one.");
        }
    }

    void stop() throws IOException {
        if (postmaster().isPresent()) {
            Programs programs = Programs.forStore(home, data, log);
            if (!programs.control(
                            data,
                            () -> Files.notExists(data.resolve("postmaster.pid")),
                            "stop",
                            "--silent",
                            "--mode=fast",
                            "--timeout=" + PATIENCE.toSeconds())
                    && postmaster().isPresent()) {
                throw programs.failure("stop");
            }
        }
    }

    /** Made aside and renamed, so that a first start that is killed leaves no half-made cluster. */
    private void create(Programs programs) throws IOException {
        Path scratch = Files.createTempDirectory(home, "creating-");
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        Path password = Files.createTempFile(scratch, "password", "");
        Files.writeString(
                password, HexFormat.of().formatHex(secret) + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        programs.give(scratch);

        Path cluster = scratch.resolve("postgres");
        if (!programs.run(
                "initdb",
                cluster,
                "--username=" + USER,
                "--auth=scram-sha-256",
                "--pwfile=" + password,
                "--encoding=UTF8",
                "--locale=C",
                "--data-checksums",
                // Stretching protects a guessable password. This one is 192 random bits, and every command connects
                // anew.
                "--set=scram_iterations=16",
                "--no-instructions")) {
            throw programs.failure("be created");
        }
        Files.writeString(
                cluster.resolve("postgresql.conf"), SETTINGS, StandardOpenOption.APPEND, StandardOpenOption.SYNC);
        Files.move(password, home.resolve("password"), StandardCopyOption.ATOMIC_MOVE);
        Files.move(cluster, data, StandardCopyOption.ATOMIC_MOVE);
        Files.delete(scratch);
        Folders.flush(home);
    }

    /** The lines of postmaster.pid are the process id, the folder, the start time, the port, and as eighth the status. */
    private Optional<Postmaster> postmaster() throws IOException {
        Path file = data.resolve("postmaster.pid");
        List<String> lines;
        try {
            lines = new String(Files.readAllBytes(file), UTF_8)
                    .lines()
                    .map(String::strip)
                    .toList();
        } catch (NoSuchFileException stopped) {
            return Optional.empty();
        }
        if (lines.size() < 4 || !lines.get(0).matches("-?\\d+")) {
            // Being written this instant, or left empty by a crash.
            return Folders.isOlder(file, Duration.ofSeconds(5)) ? forget(file) : Optional.of(new Postmaster(0, false));
        }
        Optional<ProcessHandle> process = ProcessHandle.of(Math.abs(Long.parseLong(lines.get(0))));
        if (process.isEmpty()) {
            return Optional.empty();
        }
        // PostgreSQL would take a zombie, or whatever has the id after a reboot, for a live server.
        if (!serves(process.get(), Path.of(lines.get(1)))) {
            return forget(file);
        }
        return Optional.of(new Postmaster(
                Integer.parseInt(lines.get(3)), lines.size() > 7 && lines.get(7).equals("ready")));
    }

    /** It may be another store's server: after a reboot, or if this folder is a copy of a running store's. */
    private boolean serves(ProcessHandle process, Path recordedFolder) throws IOException {
        if (!Files.exists(Path.of("/proc/self/cwd"))) {
            return process.info().command().orElse("").contains("postgres")
                    && (!Files.exists(recordedFolder) || Files.isSameFile(recordedFolder, data));
        }
        Path proc = Path.of("/proc", Long.toString(process.pid()));
        try {
            // A zombie's command line is empty. Root in a container may not see another user's program or folder.
            Path served = Files.exists(proc.resolve("cwd")) ? proc.resolve("cwd") : recordedFolder;
            return new String(Files.readAllBytes(proc.resolve("cmdline")), UTF_8).contains("postgres")
                    && Files.getOwner(proc).equals(Files.getOwner(data))
                    && Files.isSameFile(served, data);
        } catch (IOException gone) {
            return false;
        }
    }

    private static Optional<Postmaster> forget(Path pidFile) throws IOException {
        Files.deleteIfExists(pidFile);
        return Optional.empty();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static void pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
