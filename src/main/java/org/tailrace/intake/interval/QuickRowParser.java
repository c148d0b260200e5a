package org.tailrace.intake.interval;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.Dates;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Stamp;
import org.tailrace.model.BillingArea;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Layer;

/** One thread of the quick reader: from bytes to values, with no object per row or cell. */
final class QuickRowParser {
    /** The roles of columns. Any other role is the index of a quantity. */
    static final int ID = -1;

    static final int STAMP = -2;

    static final long BLANK = 0;

    private static final int DIGITS = 14;
    private static final long[] TEN_TO =
            LongStream.iterate(1, power -> power * 10).limit(19).toArray();

    /** An id, and the index of its area among {@link #areas}. */
    private record Series(QuickRowBuffer.Cursor cursor, int area) {}

    /** An hour's month and number in each area that has been asked for. */
    private final class Hour {
        private final Instant start;
        private ClockMonth[] months = {};
        private int[] numbers = {};

        Hour(Instant start) {
            this.start = start;
        }

        void placeInAreas() {
            months = areas.stream()
                    .map(area -> ClockMonth.containing(area, start))
                    .toArray(ClockMonth[]::new);
            numbers = Arrays.stream(months)
                    .mapToInt(month -> (int) month.firstHourFrom(start))
                    .toArray();
        }
    }

    private final List<BillingArea> areas = new ArrayList<>();
    private final QuickReader file;
    private final byte delimiter;
    private final int[] roles;
    private final int[] shifts;
    private final boolean[] signed;
    private final QuickRowBuffer batch;
    private final CellCache<Series> ids;
    private final CellCache<Hour> stamps;
    private final Dates dates = new Dates(Dates.Order.MDY, cells -> {}, cells -> {});

    QuickRowParser(QuickReader file, byte delimiter, int[] roles, List<Quantity> quantities) {
        this.file = file;
        this.delimiter = delimiter;
        this.roles = roles;
        this.shifts = quantities.stream().mapToInt(Quantity::shift).toArray();
        this.signed = new boolean[shifts.length];
        for (int column = 0; column < signed.length; column++) {
            signed[column] = quantities.get(column).signed();
        }
        this.batch = new QuickRowBuffer(file, shifts.length);
        this.ids = new CellCache<>(delimiter, this::series);
        this.stamps = new CellCache<>(delimiter, this::hour);
    }

    private Series series(String cell) {
        IdDirectory.Subject subject = file.subject(unquoted(cell));
        if (subject.area() == null || cell.startsWith("#")) {
            throw new QuickReader.Unusual();
        }
        if (!areas.contains(subject.area())) {
            areas.add(subject.area());
        }
        return new Series(new QuickRowBuffer.Cursor(subject), areas.indexOf(subject.area()));
    }

    private Hour hour(String cell) {
        String text = unquoted(cell);
        Stamp stamp = text.indexOf('-') == 4 ? dates.stamp(text) : null;
        if (stamp == null
                || !(stamp.zone() instanceof ZoneOffset offset)
                || stamp.local().toEpochSecond(offset) % 3600 != 0) {
            throw new QuickReader.Unusual();
        }
        return new Hour(stamp.local().minusHours(1).toInstant(offset));
    }

    private static String unquoted(String cell) {
        String text = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? cell.substring(1, cell.length() - 1)
                : cell;
        if (text.contains("\"")) {
            throw new QuickReader.Unusual();
        }
        return text;
    }

    /** Reads blocks until there are no more, and returns the number of rows in them. */
    int read(LineBlocks blocks) throws IOException {
        LineBlocks.Block block = new LineBlocks.Block();
        int rows = 0;
        while (blocks.fill(block)) {
            rows += read(block.bytes, block.length, block.firstRow);
        }
        batch.store();
        return rows;
    }

    private int read(byte[] bytes, int limit, int firstRow) {
        int rows = 0;
        int at = 0;
        for (int row = firstRow; at < limit; row++) {
            if (row == 1) {
                while (bytes[at] != '\n' && bytes[at] != '\r') {
                    at++;
                }
            } else if (bytes[at] != '\n' && bytes[at] != '\r') {
                at = readRow(bytes, at, limit, row);
                rows++;
            }
            at += bytes[at] == '\r' ? 1 : 0;
            if (bytes[at++] != '\n') {
                throw new QuickReader.Unusual();
            }
        }
        return rows;
    }

    /** Returns where its last cell ends. */
    private int readRow(byte[] bytes, int from, int limit, int row) {
        Series series = null;
        Hour hour = null;
        int at = from;
        for (int column = 0; column < roles.length; column++) {
            if (column > 0 && bytes[at++] != delimiter) {
                throw new QuickReader.Unusual();
            }
            int role = roles[column];
            if (role == ID) {
                CellCache.Known<Series> known = ids.at(bytes, at, limit);
                series = known.meaning;
                at += known.length;
            } else if (role == STAMP) {
                CellCache.Known<Hour> known = stamps.at(bytes, at, limit);
                hour = known.meaning;
                at += known.length;
            } else {
                at = readNumber(bytes, at, role);
            }
        }
        if (series == null || hour == null || (bytes[at] != '\n' && bytes[at] != '\r')) {
            throw new QuickReader.Unusual();
        }
        if (series.area() >= hour.months.length) {
            hour.placeInAreas();
        }
        batch.add(series.cursor(), hour.months[series.area()], hour.numbers[series.area()], row);
        return at;
    }

    /** Reads as far as digits go. Whatever follows them must then be the end of the cell. */
    private int readNumber(byte[] bytes, int from, int column) {
        boolean negative = bytes[from] == '-';
        int start = negative ? from + 1 : from;
        int at = start;
        long digits = 0;
        while (bytes[at] >= '0' && bytes[at] <= '9') {
            digits = digits * 10 + (bytes[at++] - '0');
        }
        if (at == from) {
            batch.set(column, BLANK);
            return at;
        }
        int whole = at - start;
        int decimals = 0;
        if (bytes[at] == '.') {
            at++;
            while (bytes[at] >= '0' && bytes[at] <= '9') {
                digits = digits * 10 + (bytes[at++] - '0');
                decimals++;
            }
        }
        // Between semicolons 1.234 may be a thousand and more, and only the whole file can tell.
        if (whole == 0
                || whole + decimals > DIGITS
                || whole + shifts[column] > 10
                || (delimiter == ';' && decimals == 3)
                || (negative
                        && (!signed[column]
                                || (whole > 3
                                        && BigDecimal.valueOf(-digits, decimals).compareTo(Numbers.MISSING) == 0)))) {
            throw new QuickReader.Unusual();
        }
        batch.set(column, pack(negative ? -digits : digits, decimals - shifts[column]));
        return at;
    }

    /** Holds a value's digits and its fewest decimals in one long, which is never {@link #BLANK}. */
    static long pack(long digits, int decimals) {
        long shortest = decimals < 0 ? digits * TEN_TO[-decimals] : digits;
        int scale = Math.max(0, decimals);
        while (scale > 0 && shortest % 10 == 0) {
            shortest /= 10;
            scale--;
        }
        if (scale > Layer.MAX_DECIMALS) {
            throw new QuickReader.Unusual();
        }
        return (shortest << 4) | (scale + 1);
    }

    /** -1 for a blank. */
    static int decimals(long packed) {
        return (int) (packed & 15) - 1;
    }

    static long unpack(long packed, int scale) {
        return (packed >> 4) * TEN_TO[scale - decimals(packed)];
    }
}
