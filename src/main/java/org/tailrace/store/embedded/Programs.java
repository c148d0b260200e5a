package org.tailrace.store.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.tailrace.model.Failure;

/**
 * Runs initdb and pg_ctl. PostgreSQL refuses to run as root, so for root they run in a user namespace, where the files
 * stay root's own; where the kernel allows none, they run as nobody.
 */
final class Programs {
    private static final int NOBODY = 65534;
    private static final Duration GLANCE = Duration.ofMillis(5);
    private static final List<String> IN_NAMESPACE = List.of("unshare", "--user");
    private static final List<String> AS_NOBODY =
            List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups");

    private final Path bin;
    private final List<String> prefix;
    private final Path log;
    private long loggedBefore;

    private Programs(Path bin, List<String> prefix, Path log) {
        this.bin = bin;
        this.prefix = prefix;
        this.log = log;
    }

    static Programs forStore(Path home, Path cluster, Path log) throws IOException {
        if (!asRoot()) {
            return new Programs(Binaries.inCacheOr(home), List.of(), log);
        }
        int owner = Files.exists(cluster) ? owner(cluster) : 0;
        if (owner == 0 && works(IN_NAMESPACE)) {
            return new Programs(Binaries.inCacheOr(home), IN_NAMESPACE, log);
        }
        if (!works(AS_NOBODY)) {
            throw new Failure(
                    "PostgreSQL does not run as root, and neither unshare nor setpriv works here. Run Tailrace as an ordinary user.");
        }
        Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx--x--x"));
        return new Programs(Binaries.in(home), AS_NOBODY, log);
    }

    /** Root could join another user's running store, but not stop it, and would leave files there that are root's. */
    static void requireOwner(Path lock) throws IOException {
        if (asRoot() && Files.exists(lock) && owner(lock) != 0) {
            throw new Failure("The store in " + lock.getParent() + " belongs to "
                    + Files.getOwner(lock).getName() + ". Run Tailrace as that user.");
        }
    }

    private static boolean asRoot() throws IOException {
        return Files.exists(Path.of("/proc/self")) && owner(Path.of("/proc/self/")) == 0;
    }

    /** Hands a file or folder to whoever the programs run as. */
    void give(Path path) throws IOException {
        if (prefix.equals(AS_NOBODY) && owner(path) != NOBODY) {
            try (Stream<Path> all = Files.walk(path)) {
                for (Path each : all.toList()) {
                    Files.setAttribute(each, "unix:uid", NOBODY);
                }
            }
        }
    }

    /** The cluster is named in the environment, because pg_ctl passes its arguments through a shell. */
    boolean run(String program, Path cluster, String... arguments) throws IOException {
        return succeeds(command(program, cluster, arguments));
    }

    /** Runs pg_ctl until it ends or its aim is reached, which it would itself see only every tenth of a second. */
    boolean control(Path cluster, IOSupplier<Boolean> reached, String... arguments) throws IOException {
        Process process = command("pg_ctl", cluster, arguments).start();
        process.getOutputStream().close();
        while (process.isAlive()) {
            if (reached.get()) {
                process.destroy();
                process.onExit().join();
                return true;
            }
            LockSupport.parkNanos(GLANCE.toNanos());
        }
        return process.exitValue() == 0;
    }

    private ProcessBuilder command(String program, Path cluster, String... arguments) {
        List<String> command = new ArrayList<>(prefix);
        command.add(bin.resolve(program).toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(log.toFile().getParentFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("PG") || name.startsWith("LC_") || name.startsWith("TAILRACE"));
        builder.environment().putAll(Map.of("PGDATA", cluster.toString(), "LC_ALL", "C", "TZ", "UTC"));
        loggedBefore = log.toFile().length();
        return builder;
    }

    /** Why the last program failed. */
    Failure failure(String what) throws IOException {
        // The server could not have logged this cause.
        if (Files.getFileStore(log).getUsableSpace() == 0) {
            return new Failure("The embedded PostgreSQL could not " + what + ", since the disk of " + log.getParent()
                    + " is full. Make room on it.");
        }
        String cause;
        try (InputStream logged = Files.newInputStream(log)) {
            logged.skipNBytes(loggedBefore);
            cause = cause(new String(logged.readAllBytes(), UTF_8).lines().toList());
        }
        if (cause.contains("could not look up effective user")) {
            return new Failure(
                    "The embedded PostgreSQL needs a user that the system knows, and this one is not in /etc/passwd."
                            + " Add it there, or set TAILRACE_DB_URL to a PostgreSQL server.");
        }
        return new Failure("The embedded PostgreSQL could not " + what + ": " + cause + ". Its log is " + log + "."
                + (prefix.equals(AS_NOBODY)
                        ? " It runs as nobody here, who must be able to enter every folder above the store."
                        : ""));
    }

    /** The server's first FATAL line with its details. What follows, as pg_ctl's own last words, is only a consequence. */
    private static String cause(List<String> lines) {
        List<String> fromFatal = lines.stream()
                .dropWhile(line -> !line.matches(".*(FATAL|PANIC): .*") || line.contains("the database system is"))
                .toList();
        Stream<String> telling = fromFatal.isEmpty()
                ? lines.stream()
                        .filter(line -> line.matches("(?i).*(error|denied|could not|failed|terminated).*"))
                        .limit(1)
                : Stream.concat(
                        fromFatal.stream().limit(1),
                        fromFatal.stream().skip(1).takeWhile(line -> line.matches(".*(DETAIL|HINT): .*")));
        return telling.map(line -> line.replaceFirst("^.*?\\[\\d+] ", "")
                        .replaceAll("\\s+", " ")
                        .replaceFirst("\\.$", ""))
                .reduce((first, next) -> first + ". " + next)
                .orElse("no cause given");
    }

    private static int owner(Path path) throws IOException {
        return (Integer) Files.getAttribute(path, "unix:uid");
    }

    private static boolean works(List<String> prefix) {
        try {
            return succeeds(new ProcessBuilder(
                            Stream.concat(prefix.stream(), Stream.of("true")).toList())
                    .redirectError(ProcessBuilder.Redirect.DISCARD));
        } catch (IOException notInstalled) {
            return false;
        }
    }

    private static boolean succeeds(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        process.getOutputStream().close();
        return process.onExit().join().exitValue() == 0;
    }
}
