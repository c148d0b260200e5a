package org.tailrace.intake.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tailrace.model.Internal;

/** A run of whole rows of a text file, cut into cells where they lie. A cell becomes a text only if it is asked for. */
@Internal
public final class Lines {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101_0101_0101_0101L;

    /** A reader of one run at a time. */
    public interface Reader {
        /** Called on any core, while other readers are at work. */
        void prepare(Lines lines);

        /** Called next, on the thread that asked for the scan and in the order of the file. */
        void take(Lines lines, int firstRow);
    }

    private final byte[] bytes;
    private final byte delimiter;
    private final int width;
    private final Supplier<Charset> beyondAscii;

    /** Where each cell starts and ends. */
    private int[] bounds = new int[1 << 13];

    /** Where each row starts in {@link #bounds}, and then where the last one ends. */
    private int[] rows = new int[1 << 10];

    private final BitSet escaped = new BitSet();
    private int size;

    Lines(int capacity, char delimiter, int width, Supplier<Charset> beyondAscii) {
        this.bytes = new byte[capacity + 2 * Long.BYTES];
        this.delimiter = (byte) delimiter;
        this.width = width;
        this.beyondAscii = beyondAscii;
    }

    /** Cuts up text that ends a line. Returns false if it stopped at a row that only a full CSV parser can judge. */
    boolean split(int from, int to) {
        size = 0;
        escaped.clear();
        int at = from;
        while (at >= 0 && at < to) {
            at = splitRow(at, to);
        }
        return at >= 0;
    }

    /** Returns where the next row starts, or -1. */
    private int splitRow(int from, int limit) {
        int at = from;
        int bound = rows[size];
        do {
            while (bytes[at] == ' ') {
                at++;
            }
            int start = at;
            int end;
            if (bytes[at] == '"') {
                end = closingQuote(++start, limit);
                at = end + 1;
                while (at < limit && bytes[at] == ' ') {
                    at++;
                }
                if (at >= limit || (bytes[at] != delimiter && bytes[at] != '\n' && bytes[at] != '\r')) {
                    return -1;
                }
            } else {
                at = endOfCell(at);
                end = at;
                while (end > start && bytes[end - 1] == ' ') {
                    end--;
                }
                // A quotation mark after some other white space opens a quoted cell too.
                if (end > start && bytes[start] < ' ' && hasQuote(start, end)) {
                    return -1;
                }
            }
            if (bound == bounds.length) {
                bounds = Arrays.copyOf(bounds, 2 * bound);
            }
            bounds[bound++] = start;
            bounds[bound++] = end;
        } while (bytes[at++] == delimiter);
        if (++size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
        }
        rows[size] = bound;
        return at < limit && bytes[at - 1] == '\r' && bytes[at] == '\n' ? at + 1 : at;
    }

    private int closingQuote(int from, int limit) {
        for (int at = from; at < limit; at++) {
            if (bytes[at] == '"') {
                if (bytes[++at] != '"') {
                    return at - 1;
                }
                escaped.set(size);
            }
        }
        return limit;
    }

    /** Looks at eight bytes at a time. */
    private int endOfCell(int from) {
        for (int at = from; ; at += Long.BYTES) {
            long word = (long) WORD.get(bytes, at);
            long found = marks(word, delimiter) | marks(word, '\n') | marks(word, '\r');
            if (found != 0) {
                return at + (Long.numberOfTrailingZeros(found) >> 3);
            }
        }
    }

    /** The lowest bit that is set lies in the first byte that is the one sought. */
    private static long marks(long word, int sought) {
        long others = word ^ (ONES * sought);
        return (others - ONES) & ~others & (ONES << 7);
    }

    private boolean hasQuote(int from, int to) {
        return IntStream.range(from, to).anyMatch(at -> bytes[at] == '"');
    }

    public int size() {
        return size;
    }

    /** Whether a row has the expected number of cells, and each is its bytes as they stand. */
    public boolean isRegular(int row) {
        return rows[row + 1] - rows[row] == 2 * width && !escaped.get(row);
    }

    public byte[] bytes() {
        return bytes;
    }

    public int start(int row, int column) {
        return bounds[rows[row] + 2 * column];
    }

    public int end(int row, int column) {
        return bounds[rows[row] + 2 * column + 1];
    }

    /** As {@link Row#cell} would give it. */
    public String cell(int row, int column) {
        return Row.clean(written(row, column));
    }

    public Row row(int row, int number) {
        String[] cells = new String[(rows[row + 1] - rows[row]) / 2];
        Arrays.setAll(cells, column -> written(row, column));
        return Row.of(number, cells);
    }

    private String written(int row, int column) {
        int start = start(row, column);
        int end = end(row, column);
        int all = 0;
        for (int at = start; at < end; at++) {
            all |= bytes[at];
        }
        String text = new String(bytes, start, end - start, all < 0 ? beyondAscii.get() : UTF_8);
        return escaped.get(row) && start > 0 && bytes[start - 1] == '"' ? text.replace("\"\"", "\"") : text;
    }
}
