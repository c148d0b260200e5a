package org.tailrace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.tailrace.cli.Main;

/** Tailrace as a real process on a desk's store, to be killed. Closing it ends the process if it still lives. */
public final class Launched implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final Path out;
    private final Path err;

    private Launched(List<String> wrapper, Desk desk, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-Xlog:disable",
                Main.class.getName()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        Path folder = Files.createDirectories(desk.out().resolveSibling("processes"));
        out = Files.createTempFile(folder, "out-", ".txt");
        err = Files.createTempFile(folder, "err-", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("TAILRACE"));
        builder.environment().putAll(desk.environment());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        process = builder.start();
    }

    public static Launched start(Desk desk, Object... arguments) {
        return under(List.of(), desk, arguments);
    }

    /** Gives the java command line to another command, as its last arguments. */
    public static Launched under(List<String> wrapper, Desk desk, Object... arguments) {
        try {
            return new Launched(wrapper, desk, arguments);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Waits until something holds. Gives false if the process ends first. */
    public boolean reaches(BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.getAsBoolean()) {
            if (!process.isAlive()) {
                return condition.getAsBoolean();
            }
            if (Instant.now().isAfter(deadline)) {
                throw new AssertionError("Process " + pid() + " hangs, after printing:\n" + read(out) + read(err));
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        return true;
    }

    /** Waits until something holds, and fails if the process ends first. */
    public Launched until(BooleanSupplier condition) {
        if (!reaches(condition)) {
            throw new AssertionError("The process ended too soon: " + ended());
        }
        return this;
    }

    public Launched untilItSays(String text) {
        return until(() -> read(err).contains(text) || read(out).contains(text));
    }

    /** SIGKILL. */
    public Desk.Printed kill() {
        process.destroyForcibly();
        return ended();
    }

    /** SIGTERM, without waiting for the end. */
    public Launched terminate() {
        process.destroy();
        return this;
    }

    /** Waits for the end. */
    public Desk.Printed ended() {
        reaches(() -> !process.isAlive());
        return new Desk.Printed(process.exitValue(), read(out), read(err));
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
