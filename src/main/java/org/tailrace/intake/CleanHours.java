package org.tailrace.intake;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.DelimitedText;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;

/**
 * The quick reader, for a plain file with a row per id and hour, offsets on its times and bare numbers. It works on the
 * bytes, on every core. It reports no fault: at anything unusual it gives up, and the general reader starts afresh.
 */
final class CleanHours {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

    /** Ends the quick reading. */
    static final class Unusual extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unusual() {
            super(null, null, false, false);
        }
    }

    /** One id in one month. For each hour it holds the row's number, then a {@link CleanRows#pack packed} value per column. */
    static final class Track {
        private final Directory.Subject subject;
        private final ClockMonth month;
        private final AtomicInteger hoursLeft;
        private long @Nullable [] cells;

        private Track(Directory.Subject subject, ClockMonth month, int width) {
            this.subject = subject;
            this.month = month;
            this.hoursLeft = new AtomicInteger(month.hours());
            this.cells = new long[month.hours() * width];
        }

        ClockMonth month() {
            return month;
        }
    }

    private record Key(String id, ClockMonth month) {}

    private final Table table;
    private final DelimitedText text;
    private final ValueColumns columns;
    private final InputFile file;
    private final Layers.Sink sink;
    private final List<Quantity> quantities;
    private final int[] roles;
    private final int width;
    private final Map<Key, Track> tracks = new ConcurrentHashMap<>();
    private final Set<Quantity> given = ConcurrentHashMap.newKeySet();
    private final AtomicLong room = new AtomicLong();

    private CleanHours(
            Table table,
            DelimitedText text,
            ValueColumns columns,
            InputFile file,
            Layers.Sink sink,
            List<Quantity> quantities,
            int[] roles) {
        this.table = table;
        this.text = text;
        this.columns = columns;
        this.file = file;
        this.sink = sink;
        this.quantities = quantities;
        this.roles = roles;
        this.width = quantities.size() + 1;
    }

    /** Empty unless the header is of the plain sort. */
    static Optional<CleanHours> of(
            Table table, TimeColumns times, ValueColumns columns, InputFile file, Layers.Sink sink, long memory) {
        int count = table.header().cells().size();
        Profile profile = table.profile();
        if (!(table.sheet() instanceof DelimitedText text)
                || !text.startsAsUtf8()
                || table.header().number() != 1
                || times.loneHourEnding().isEmpty()
                || columns.idColumn().isEmpty()
                || columns.sums().size() != count - 2
                || !profile.headings().isEmpty()
                || Stream.of("missing", "decimal", "zone")
                        .anyMatch(key -> profile.get(key).isPresent())) {
            return Optional.empty();
        }
        int[] roles = new int[count];
        roles[columns.idColumn().get().index()] = CleanRows.ID;
        roles[times.loneHourEnding().get().index()] = CleanRows.STAMP;
        List<Quantity> quantities = new ArrayList<>();
        for (List<ValueColumns.Values> sum : columns.sums()) {
            Quantity quantity = sum.get(0).quantity();
            if (quantity == null) {
                return Optional.empty();
            }
            roles[sum.get(0).heading().index()] = quantities.size();
            quantities.add(quantity);
        }
        CleanHours clean = new CleanHours(table, text, columns, file, sink, quantities, roles);
        clean.room.set(memory);
        return Optional.of(clean);
    }

    /** Returns false if it gave up. The layers that it had passed on by then are whole months, and right. */
    boolean read() {
        try (Chunks chunks = new Chunks(text.path())) {
            int helpers = (int) Math.min(Runtime.getRuntime().availableProcessors() - 1, chunks.count() - 1);
            List<CompletableFuture<Integer>> others = IntStream.range(0, helpers)
                    .mapToObj(unused -> CompletableFuture.supplyAsync(
                            () -> work(chunks), task -> new Thread(task, "intake").start()))
                    .toList();
            int rows;
            try {
                rows = work(chunks);
            } finally {
                // No thread may go on using the destination.
                others.forEach(other -> other.exceptionally(failure -> 0).join());
            }
            rows += others.stream().mapToInt(CompletableFuture::join).sum();
            if (chunks.abandoned() || rows == 0) {
                return false;
            }
            tracks.values().forEach(this::passOn);
            table.counted(rows);
            return true;
        } catch (Unusual | IOException e) {
            return false;
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            tracks.clear();
        }
    }

    private int work(Chunks chunks) {
        boolean done = false;
        try {
            int rows = new CleanRows(this, (byte) text.delimiter(), roles, quantities).read(chunks);
            done = true;
            return rows;
        } catch (Unusual | BadCell | IOException e) {
            return 0;
        } finally {
            if (!done) {
                chunks.abandon();
            }
        }
    }

    /** The quantities that had a value. */
    Set<Quantity> quantities() {
        return given;
    }

    synchronized Directory.Subject subject(String id) {
        return columns.subject(id);
    }

    Track track(Directory.Subject subject, ClockMonth month) {
        return tracks.computeIfAbsent(new Key(subject.id(), month), unused -> {
            if (room.addAndGet(-(long) Long.BYTES * width * month.hours()) < 0) {
                throw new Unusual();
            }
            return new Track(subject, month, width);
        });
    }

    /** Takes one row. A second row for an hour is unusual. */
    void put(Track track, int hour, int row, long[] values) {
        long[] cells = track.cells;
        if (cells == null || !CELL.compareAndSet(cells, hour * width, 0L, (long) row)) {
            throw new Unusual();
        }
        for (int column = 0; column < values.length; column++) {
            cells[hour * width + 1 + column] = values[column];
        }
        if (track.hoursLeft.decrementAndGet() == 0) {
            passOn(track);
        }
    }

    private void passOn(Track track) {
        long[] cells = track.cells;
        if (cells == null) {
            return;
        }
        track.cells = null;
        room.addAndGet((long) Long.BYTES * cells.length);
        for (int column = 0; column < quantities.size(); column++) {
            Quantity quantity = quantities.get(column);
            Layer layer = layer(cells, column + 1);
            if (layer != null && !quantity.belongsTo(track.subject.holder())) {
                throw new Unusual();
            } else if (layer != null) {
                given.add(quantity);
                sink.accept(track.subject.id(), quantity.channel(), track.month, layer);
            }
        }
    }

    /** Null if the column is blank throughout. */
    private @Nullable Layer layer(long[] cells, int offset) {
        int scale = -1;
        for (int at = offset; at < cells.length; at += width) {
            scale = Math.max(scale, CleanRows.decimals(cells[at]));
        }
        if (scale < 0) {
            return null;
        }
        long[] units = new long[cells.length / width];
        int[] rows = new int[units.length];
        for (int hour = 0; hour < units.length; hour++) {
            long packed = cells[hour * width + offset];
            units[hour] = packed == CleanRows.BLANK ? Layer.SILENT : CleanRows.unpack(packed, scale);
            rows[hour] = packed == CleanRows.BLANK ? 0 : (int) cells[hour * width];
        }
        return new Layer(file, units, scale, rows);
    }
}
