package org.tailrace.intake.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Decimals;
import org.tailrace.model.Internal;

/** A text file whose cells are separated by commas, semicolons, tabs or pipes. */
public final class DelimitedText implements Sheet {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final List<String> DELIMITER_NAMES = List.of("commas", "semicolons", "tabs", "pipes");

    /** The cores share a text in runs of so many bytes. */
    @Internal
    public static final int RUN_BYTES = 1 << 18;

    private static final int START_BYTES = 1 << 13;

    private final Source source;
    private final char delimiter;
    private final Supplier<List<Row>> head = new Recomputed<>(this::readHead);
    private Charset charset;
    private boolean charsetIsSure;
    private @Nullable Unreadable headFault;

    private DelimitedText(Source source, char delimiter, Charset charset, boolean charsetIsSure) {
        this.source = source;
        this.delimiter = delimiter;
        this.charset = charset;
        this.charsetIsSure = charsetIsSure;
    }

    private List<Row> readHead() {
        List<Row> rows = new ArrayList<>();
        try {
            if (Encoding.extendsAscii(charset) && readStart(rows)) {
                return rows;
            }
            rows.clear();
            read(row -> rows.add(row) && rows.size() < Limits.HEAD_ROWS);
        } catch (Unreadable e) {
            // The delimiter may be the wrong one. If not, the fault shows again when the rows are read.
            headFault = e;
        }
        return rows;
    }

    /** Gives false unless the head's rows end within the first bytes, and are simple to cut up. */
    private boolean readStart(List<Row> head) {
        byte[] start = source.firstBytes(START_BYTES);
        Lines lines = new Lines(start.length, delimiter, 0, () -> charset);
        LineScan.splitStart(start, lines);
        if (lines.size() <= Limits.HEAD_ROWS) {
            return false;
        }
        for (int row = 0; row < Limits.HEAD_ROWS; row++) {
            head.add(lines.row(row, row + 1));
        }
        return true;
    }

    /** Takes the delimiter that yields the best header. */
    static DelimitedText of(
            Source source, byte[] first, @Nullable Charset stated, Charset shown, ToIntFunction<Row> headerScore) {
        Charset charset = stated == null ? shown : stated;
        DelimitedText best = null;
        int bestScore = -1;
        String start = new String(first, StandardCharsets.ISO_8859_1);
        for (char delimiter : DELIMITERS) {
            if (bestScore > 0 && start.indexOf(delimiter) < 0 && start.length() < Encoding.SAMPLE) {
                continue;
            }
            DelimitedText text = new DelimitedText(source, delimiter, charset, stated != null);
            int score = text.head().stream().mapToInt(headerScore).max().orElse(0);
            if (score > bestScore) {
                best = text;
                bestScore = score;
            }
        }
        if (requireNonNull(best).head().isEmpty() && best.headFault != null) {
            throw best.headFault;
        }
        return best;
    }

    /** @deprecated the rows come from {@link #scan}, whatever the encoding */
    @Deprecated
    public Path path() {
        return source.path();
    }

    /** @deprecated {@link #format} names the encoding */
    @Deprecated
    public boolean startsAsUtf8() {
        return charset.equals(UTF_8);
    }

    public char delimiter() {
        return delimiter;
    }

    /** A file that does not may have been cut off. */
    public boolean endsWithNewLine() {
        try (FileChannel file = FileChannel.open(source.path())) {
            ByteBuffer end = ByteBuffer.allocate(2);
            file.read(end, Math.max(0, file.size() - 2));
            byte last = end.get(1) == 0 ? end.get(0) : end.get(1);
            return last == '\n' || last == '\r';
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public String format() {
        return charset.name() + " text with " + DELIMITER_NAMES.get(DELIMITERS.indexOf(delimiter));
    }

    @Override
    public List<Row> head() {
        return head.get();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        settledCharset();
        read(visitor);
    }

    /**
     * Passes the rows in runs, which are prepared on all cores. From a row on that cannot be cut up so simply, such as
     * one with a stray quotation mark, they go to {@code rest}.
     *
     * @param width the number of cells in a regular row
     */
    @Internal
    public void scan(int width, Supplier<Lines.Reader> readers, Predicate<Row> rest) {
        boolean asWritten = Encoding.extendsAscii(charset);
        Supplier<Charset> beyondAscii = asWritten ? this::settledCharset : () -> UTF_8;
        OptionalInt stop;
        try {
            int capacity = (int) Math.min(RUN_BYTES, asWritten ? Files.size(source.path()) + 1 : RUN_BYTES);
            try (LineScan scan = new LineScan(
                    asWritten ? Files.newInputStream(source.path()) : Encoding.inUtf8(source, charset), capacity)) {
                stop = scan.scan(() -> new Lines(capacity, delimiter, width, beyondAscii), readers);
            }
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
        stop.ifPresent(first -> scan(row -> row.number() < first || rest.test(row)));
    }

    /** It costs a pass through the file, which text that is all ASCII can do without. */
    private synchronized Charset settledCharset() {
        if (!charsetIsSure) {
            charset = Encoding.ofWhole(source);
            charsetIsSure = true;
        }
        return charset;
    }

    private void read(Predicate<Row> visitor) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (var text = new BoundedRows(open());
                CSVParser parser = format.parse(text)) {
            Iterator<CSVRecord> records = parser.iterator();
            while (hasNext(records, text.row)) {
                if (!visitor.test(Row.of(text.row, records.next().values()))) {
                    return;
                }
                text.nextRow();
            }
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }

    private static boolean hasNext(Iterator<CSVRecord> records, int row) throws IOException {
        try {
            return records.hasNext();
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new Unreadable(
                        row,
                        "A quotation mark is not closed, or text follows it. Quote the whole cell, and double any quotation mark inside it.");
            }
            throw requireNonNull(e.getCause());
        }
    }

    /** Starts after the {@code sep=;} line that spreadsheets hide. */
    private Reader open() throws IOException {
        BufferedReader text = Encoding.open(source, charset);
        char[] start = new char[6];
        text.mark(start.length);
        boolean hint = text.read(start) == start.length && new String(start).matches("(?i)sep=.[\r\n]");
        text.reset();
        if (hint) {
            text.readLine();
        }
        return text;
    }

    /** Stops a row without end before it fills the memory. */
    private static final class BoundedRows extends FilterReader {
        private int row = 1;
        private int length;

        BoundedRows(Reader text) {
            super(text);
        }

        void nextRow() {
            row++;
            length = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int count) throws IOException {
            if (length > Limits.ROW_LENGTH) {
                throw new Unreadable(
                        row,
                        "The row is longer than " + Decimals.count(Limits.ROW_LENGTH, "character")
                                + ". Is a quotation mark left open, or is this not a text file?");
            }
            int read = super.read(buffer, offset, count);
            length += read;
            return read;
        }
    }
}
