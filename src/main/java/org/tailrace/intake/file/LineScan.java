package org.tailrace.intake.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Deals a text out to all cores in runs of whole rows, and takes the runs back in their order. */
final class LineScan implements AutoCloseable {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final Pattern PREAMBLE = Pattern.compile("(?i)(?:\u00EF\u00BB\u00BF)?(?:sep=.(?:\r\n|[\r\n]))?");

    /** A run on its way. {@code whole} tells whether all of its rows could be cut up. */
    private record Run(Lines lines, Lines.Reader reader, CompletableFuture<Boolean> whole) {}

    private final InputStream text;
    private final int capacity;
    private final ExecutorService cores = Executors.newFixedThreadPool(CORES, task -> new Thread(task, "intake"));
    private final Deque<Run> underWay = new ArrayDeque<>();
    private byte[] rest = {};
    private boolean started;
    private boolean ended;

    /** A run holds at most {@code capacity} bytes. */
    LineScan(InputStream text, int capacity) {
        this.text = text;
        this.capacity = capacity;
    }

    /** Returns the number of the first row that it could not cut up, and has not passed on. */
    OptionalInt scan(Supplier<Lines> lines, Supplier<Lines.Reader> readers) throws IOException {
        while (!ended && underWay.size() < 2 * CORES + 2) {
            start(lines.get(), readers.get());
        }
        int row = 1;
        while (!underWay.isEmpty()) {
            Run run = underWay.remove();
            boolean whole = await(run);
            run.reader().take(run.lines(), row);
            row = Math.addExact(row, run.lines().size());
            if (!whole) {
                return OptionalInt.of(row);
            }
            if (!ended) {
                start(run.lines(), run.reader());
            }
        }
        return OptionalInt.empty();
    }

    private void start(Lines lines, Lines.Reader reader) throws IOException {
        byte[] bytes = lines.bytes();
        System.arraycopy(rest, 0, bytes, 0, rest.length);
        int length = rest.length + text.readNBytes(bytes, rest.length, capacity - rest.length);
        ended = length < capacity;
        if (ended && length > 0 && bytes[length - 1] != '\n') {
            bytes[length++] = '\n';
        }
        int to = ended ? length : endOfLastLine(bytes, length);
        rest = Arrays.copyOfRange(bytes, to, length);
        int from = started ? 0 : endOfPreamble(bytes, to);
        boolean endless = to == 0 && !ended;
        // A file of one run is not worth a thread.
        Executor executor = ended && !started ? Runnable::run : cores;
        started = true;
        ended |= endless;
        underWay.add(new Run(
                lines,
                reader,
                CompletableFuture.supplyAsync(
                        () -> {
                            boolean whole = lines.split(from, to) && !endless;
                            reader.prepare(lines);
                            return whole;
                        },
                        executor)));
    }

    /** Cuts up the whole lines of the start of a text, here and now. */
    static void splitStart(byte[] start, Lines lines) {
        System.arraycopy(start, 0, lines.bytes(), 0, start.length);
        int to = start.length == 0 ? 0 : endOfLastLine(start, start.length);
        lines.split(endOfPreamble(start, to), to);
    }

    /** A carriage return at the very end may be half of a line's end. */
    private static int endOfLastLine(byte[] bytes, int length) {
        int end = bytes[length - 1] == '\r' ? length - 1 : length;
        while (end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
            end--;
        }
        return end;
    }

    /** After the byte-order mark, and the {@code sep=;} line that spreadsheets hide. */
    private static int endOfPreamble(byte[] bytes, int length) {
        Matcher preamble = PREAMBLE.matcher(new String(bytes, 0, Math.min(length, 10), StandardCharsets.ISO_8859_1));
        return preamble.lookingAt() ? preamble.end() : 0;
    }

    private static boolean await(Run run) {
        try {
            return run.whole().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() throws IOException {
        cores.shutdownNow();
        text.close();
    }
}
