package org.tailrace.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.logging.ErrorManager;
import java.util.logging.Formatter;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.StreamHandler;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Failure;
import org.tailrace.store.Location;
import org.tailrace.store.embedded.Folders;

/**
 * A run's log file. While it is open, everything that Tailrace and its libraries log goes there, and nowhere else. It is
 * no {@code FileHandler}, which reads a {@code %} in a path as a pattern and leaves a lock file behind after a kill.
 */
public final class RunLog extends StreamHandler implements AutoCloseable {
    private static final java.util.logging.Logger ROOT = java.util.logging.Logger.getLogger("");

    /** The usual manager closes every log as soon as a signal comes, which would lose how the run ended. */
    public static final class Lasting extends LogManager {
        @Override
        public void reset() {}
    }

    /** The usual one prints a stack trace on the terminal when the log's disk is full. */
    private static final class Complaint extends ErrorManager {
        private final Path file;
        private final Progress progress;
        private boolean made;

        Complaint(Path file, Progress progress) {
            this.file = file;
            this.progress = progress;
        }

        @Override
        public synchronized void error(@Nullable String message, @Nullable Exception cause, int code) {
            if (!made && cause instanceof IOException e) {
                made = true;
                progress.note("Warning: the log " + file + " cannot be written: " + Failure.describe(e) + ".");
            }
        }
    }

    private RunLog(OutputStream out) {
        super(out, new Formatter() {
            @Override
            public String format(LogRecord record) {
                StringWriter trace = new StringWriter();
                Optional.ofNullable(record.getThrown())
                        .ifPresent(thrown -> thrown.printStackTrace(new PrintWriter(trace)));
                return record.getInstant().truncatedTo(ChronoUnit.MILLIS) + " " + record.getLevel() + " ["
                        + Thread.currentThread().getName() + "] " + formatMessage(record) + "\n" + trace;
            }
        });
    }

    /** Keeps the libraries' logging off the terminal. */
    public static void silenceConsole() {
        Arrays.stream(ROOT.getHandlers()).forEach(ROOT::removeHandler);
        ROOT.setLevel(Level.INFO);
    }

    public static Path file(Location location, Settings settings, String name) {
        return settings.folder("logs")
                .orElse(location.home().resolve("logs"))
                .resolve(name + ".log")
                .toAbsolutePath();
    }

    /** A log that cannot be written is no reason to leave a month unbilled, so that only gives a note. */
    public static RunLog open(Path file, Progress progress) {
        OutputStream out = OutputStream.nullOutputStream();
        try {
            Folders.createPrivate(requireNonNull(file.getParent()));
            out = Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            progress.note("No log is kept: " + Failure.describe(e) + ".");
        }
        RunLog log = new RunLog(out);
        log.setErrorManager(new Complaint(file, progress));
        ROOT.addHandler(log);
        return log;
    }

    @Override
    public synchronized void publish(LogRecord record) {
        super.publish(record);
        flush();
    }

    @Override
    public synchronized void close() {
        ROOT.removeHandler(this);
        super.close();
    }
}
