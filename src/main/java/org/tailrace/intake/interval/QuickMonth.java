package org.tailrace.intake.interval;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;

/** One id's month while the quick reader's threads fill it. */
final class QuickMonth {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

    private final IdDirectory.Subject subject;
    private final ClockMonth month;
    private final int width;
    private final AtomicInteger hoursLeft;

    /** For each hour, the row's number and then a {@link QuickRowParser#pack packed} value per column. Null once it is taken. */
    private long @Nullable [] cells;

    QuickMonth(IdDirectory.Subject subject, ClockMonth month, int columns) {
        this.subject = subject;
        this.month = month;
        this.width = columns + 1;
        this.hoursLeft = new AtomicInteger(month.hours());
        this.cells = new long[month.hours() * width];
    }

    static long bytes(ClockMonth month, int columns) {
        return Long.BYTES * (columns + 1L) * month.hours();
    }

    IdDirectory.Subject subject() {
        return subject;
    }

    ClockMonth month() {
        return month;
    }

    /** Whether an hour seems to have its row. Only {@link #put} can tell for sure. */
    boolean has(int hour) {
        long[] held = cells;
        return held == null || held[hour * width] != 0;
    }

    /** Takes one row, whose values start at an index. A second row for an hour is unusual. */
    void put(int hour, int row, long[] values, int from) {
        long[] held = cells;
        if (held == null || !CELL.compareAndSet(held, hour * width, 0L, (long) row)) {
            throw new QuickReader.Unusual();
        }
        for (int column = 1; column < width; column++) {
            held[hour * width + column] = values[from + column - 1];
        }
    }

    /** For when every thread has ended. */
    int hoursGiven() {
        return (int) IntStream.range(0, month.hours()).filter(this::has).count();
    }

    /** Counts hours that have been put, and tells whether they were the last. */
    boolean completedBy(int hours) {
        return hoursLeft.addAndGet(-hours) == 0;
    }

    /** A layer per column, or null for one that is blank throughout. Empty if they were taken before. */
    List<@Nullable Layer> takeLayers(InputFile file) {
        long[] held = cells;
        cells = null;
        List<@Nullable Layer> layers = new ArrayList<>();
        for (int column = 1; held != null && column < width; column++) {
            layers.add(layer(file, held, column));
        }
        return layers;
    }

    private @Nullable Layer layer(InputFile file, long[] held, int column) {
        int scale = -1;
        for (int at = column; at < held.length; at += width) {
            scale = Math.max(scale, QuickRowParser.decimals(held[at]));
        }
        if (scale < 0) {
            return null;
        }
        long[] units = new long[month.hours()];
        int[] rows = new int[units.length];
        for (int hour = 0; hour < units.length; hour++) {
            long packed = held[hour * width + column];
            units[hour] = packed == QuickRowParser.BLANK ? Layer.SILENT : QuickRowParser.unpack(packed, scale);
            rows[hour] = packed == QuickRowParser.BLANK ? 0 : (int) held[hour * width];
        }
        return new Layer(file, units, scale, rows);
    }
}
