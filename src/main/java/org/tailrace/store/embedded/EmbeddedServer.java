package org.tailrace.store.embedded;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.tailrace.model.Failure;
import org.tailrace.model.Machine;

/**
 * One process's use of an embedded store. The first one in starts the server, or adopts an orphaned one, and the last
 * one out stops it.
 *
 * <p>Each user holds a shared lock on one file, which the system releases if it dies. Another file's lock lets one
 * process at a time start or stop the server.
 */
public final class EmbeddedServer implements AutoCloseable {
    /** File locks belong to the whole process, so its uses of one store share them. */
    private static final Map<Path, EmbeddedServer> JOINED = new HashMap<>();

    private final Path home;
    private final Cluster cluster;
    private final FileChannel users;
    private int uses;

    /** How to connect, until the server is next started. */
    public record Address(String url, String user, String password) {}

    private interface Action<T> {
        T run() throws IOException;
    }

    private EmbeddedServer(Path home) throws IOException {
        this.home = home;
        this.cluster = new Cluster(home);
        this.users = FileChannel.open(home.resolve("users.lock"), CREATE, READ, WRITE);
    }

    public static EmbeddedServer join(Path folder) {
        synchronized (JOINED) {
            try {
                Path home = Folders.createPrivate(folder).toRealPath();
                EmbeddedServer server = JOINED.get(home);
                if (server == null) {
                    Programs.requireOwner(home.resolve("users.lock"));
                    server = new EmbeddedServer(home);
                    server.alone(server::enter);
                    JOINED.put(home, server);
                }
                server.uses++;
                return server;
            } catch (IOException e) {
                throw unusable(folder, e);
            }
        }
    }

    /** Stops an orphaned server. Gives false if a live process is using the store. */
    public static boolean stopIfUnused(Path folder) {
        synchronized (JOINED) {
            try {
                Path home = folder.toRealPath();
                if (JOINED.containsKey(home)) {
                    return false;
                }
                EmbeddedServer server = new EmbeddedServer(home);
                return server.alone(server::leave);
            } catch (IOException e) {
                throw unusable(folder, e);
            }
        }
    }

    /** Process ids and loopback mean nothing to another machine or container, which would start a second server. */
    private FileLock enter() throws IOException {
        Path namespace = Path.of("/proc/self/ns/pid");
        String here = Machine.host() + (Files.isSymbolicLink(namespace) ? " " + Files.readSymbolicLink(namespace) : "");
        Path record = home.resolve("used-from");
        try (FileLock first = users.tryLock()) {
            if (first != null) {
                Files.writeString(record, here);
            } else if (!Files.readString(record).equals(here)) {
                users.close();
                throw new Failure("The store in " + home + " is in use from another machine or container ("
                        + Files.readString(record)
                        + "). To share a store, use a PostgreSQL server and TAILRACE_DB_URL.");
            }
        }
        return users.lock(0, Long.MAX_VALUE, true);
    }

    /** Starts the server if it is not up, be it for the first time or after it was killed. */
    public Address address() {
        return alone(() -> {
            // A pool's own thread can come late, and would leave an orphan.
            if (!users.isOpen()) {
                throw new Failure("The store in " + home + " has been closed.");
            }
            return new Address(
                    "jdbc:postgresql://127.0.0.1:" + cluster.start() + "/postgres?sslmode=disable",
                    Cluster.USER,
                    cluster.password());
        });
    }

    @Override
    public void close() {
        synchronized (JOINED) {
            if (--uses == 0) {
                JOINED.remove(home);
                alone(this::leave);
            }
        }
    }

    private boolean leave() throws IOException {
        users.close();
        try (FileChannel again = FileChannel.open(home.resolve("users.lock"), WRITE);
                FileLock last = again.tryLock()) {
            if (last != null) {
                cluster.stop();
            }
            return last != null;
        }
    }

    private synchronized <T> T alone(Action<T> action) {
        try (FileChannel gate = FileChannel.open(home.resolve("gate.lock"), CREATE, WRITE)) {
            gate.lock();
            return action.run();
        } catch (IOException e) {
            throw unusable(home, e);
        }
    }

    private static Failure unusable(Path home, IOException cause) {
        return new Failure(
                "Cannot use the store in " + home + ": " + Failure.describe(cause)
                        + ". Check the folder, or choose another with --data.",
                cause);
    }
}
