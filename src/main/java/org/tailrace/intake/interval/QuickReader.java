package org.tailrace.intake.interval;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.DelimitedText;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.Profile;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;

/**
 * The quick reader, for a plain file with a row per id and hour, offsets on its times and bare numbers. It works on the
 * bytes, on every core. It reports no fault: at anything unusual it gives up, and the general reader starts afresh.
 */
final class QuickReader {

    /** Ends the quick reading. */
    static final class Unusual extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unusual() {
            super(null, null, false, false);
        }
    }

    private record Key(String id, ClockMonth month) {}

    private final InputTable table;
    private final DelimitedText text;
    private final ValueColumns columns;
    private final InputFile file;
    private final LayerWriter.Sink sink;
    private final List<Quantity> quantities;
    private final int[] roles;

    private final Map<Key, QuickMonth> months = new ConcurrentHashMap<>();
    private final Set<Quantity> given = ConcurrentHashMap.newKeySet();
    private final AtomicLong room = new AtomicLong();

    private QuickReader(
            InputTable table,
            DelimitedText text,
            ValueColumns columns,
            InputFile file,
            LayerWriter.Sink sink,
            List<Quantity> quantities,
            int[] roles) {
        this.table = table;
        this.text = text;
        this.columns = columns;
        this.file = file;
        this.sink = sink;
        this.quantities = quantities;
        this.roles = roles;
    }

    /** Empty unless the header is of the plain sort. */
    static Optional<QuickReader> of(
            InputTable table,
            TimeColumns times,
            ValueColumns columns,
            InputFile file,
            LayerWriter.Sink sink,
            long memory) {
        int count = table.header().cells().size();
        Profile profile = table.profile();
        if (!(table.sheet() instanceof DelimitedText text)
                || !text.startsAsUtf8()
                || table.header().number() != 1
                || times.loneHourEnding().isEmpty()
                || columns.idColumn().isEmpty()
                || columns.sums().size() != count - 2
                || !profile.headings().isEmpty()
                || Stream.of("missing", "decimal", "zone", "minutes", "repeats")
                        .anyMatch(key -> profile.get(key).isPresent())) {
            return Optional.empty();
        }
        int[] roles = new int[count];
        roles[columns.idColumn().get().index()] = QuickRowParser.ID;
        roles[times.loneHourEnding().get().index()] = QuickRowParser.STAMP;
        List<Quantity> quantities = new ArrayList<>();
        for (List<ValueColumns.Values> sum : columns.sums()) {
            Quantity quantity = sum.get(0).quantity();
            if (quantity == null) {
                return Optional.empty();
            }
            roles[sum.get(0).heading().index()] = quantities.size();
            quantities.add(quantity);
        }
        QuickReader reader = new QuickReader(table, text, columns, file, sink, quantities, roles);
        reader.room.set(memory);
        return Optional.of(reader);
    }

    /** Returns false if it gave up. The layers that it had passed on by then are whole months, and right. */
    boolean read() {
        try (LineBlocks blocks = new LineBlocks(text.path())) {
            int threads = (int) Math.min(Runtime.getRuntime().availableProcessors(), blocks.count());
            int rows = together(threads, () -> work(blocks));
            // Rows too few to show their length may be parts of hours.
            if (blocks.abandoned()
                    || months.values().stream().noneMatch(month -> month.hoursGiven() >= IntervalDetector.TELLING)) {
                return false;
            }
            Queue<QuickMonth> rest = new ConcurrentLinkedQueue<>(months.values());
            together(threads, () -> {
                Stream.generate(rest::poll).takeWhile(Objects::nonNull).forEach(this::passOn);
                return 0;
            });
            table.counted(rows);
            return true;
        } catch (Unusual | IOException e) {
            return false;
        } finally {
            months.clear();
        }
    }

    /** Returns, or throws, only when every thread has ended, so that none goes on using the destination. */
    private static int together(int threads, Supplier<Integer> work) {
        List<CompletableFuture<Integer>> all = IntStream.range(0, threads)
                .mapToObj(unused -> CompletableFuture.supplyAsync(work, task -> new Thread(task, "intake").start()))
                .toList();
        try {
            CompletableFuture.allOf(all.toArray(CompletableFuture[]::new)).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return all.stream().mapToInt(CompletableFuture::join).sum();
    }

    private int work(LineBlocks blocks) {
        boolean done = false;
        try {
            int rows = new QuickRowParser(this, (byte) text.delimiter(), roles, quantities).read(blocks);
            done = true;
            return rows;
        } catch (Unusual | BadCell | IOException e) {
            return 0;
        } finally {
            if (!done) {
                blocks.abandon();
            }
        }
    }

    /** The quantities that had a value. */
    Set<Quantity> quantities() {
        return given;
    }

    synchronized IdDirectory.Subject subject(String id) {
        return columns.subject(id);
    }

    QuickMonth month(IdDirectory.Subject subject, ClockMonth month) {
        return months.computeIfAbsent(new Key(subject.id(), month), unused -> {
            if (room.addAndGet(-QuickMonth.bytes(month, quantities.size())) < 0) {
                throw new Unusual();
            }
            return new QuickMonth(subject, month, quantities.size());
        });
    }

    /** Says that more of a month's hours have been stored, and passes it on when all have. */
    void count(QuickMonth month, int hours) {
        if (month.completedBy(hours)) {
            passOn(month);
        }
    }

    private void passOn(QuickMonth month) {
        List<@Nullable Layer> layers = month.takeLayers(file);
        room.addAndGet(layers.isEmpty() ? 0 : QuickMonth.bytes(month.month(), quantities.size()));
        for (int column = 0; column < layers.size(); column++) {
            Quantity quantity = quantities.get(column);
            Layer layer = layers.get(column);
            if (layer != null
                    && (!quantity.belongsTo(month.subject().holder()) || mayHavePlaceholder(layer, quantity))) {
                throw new Unusual();
            } else if (layer != null) {
                given.add(quantity);
                sink.accept(month.subject().id(), quantity.channel(), month.month(), layer);
            }
        }
    }

    private static boolean mayHavePlaceholder(Layer layer, Quantity quantity) {
        Placeholders.Depths depths = new Placeholders.Depths();
        for (int hour = 0; hour < layer.hours(); hour++) {
            if (layer.units(hour) < 0 && layer.hasValue(hour)) {
                depths.see(layer.value(hour).movePointLeft(quantity.shift()));
            }
        }
        return depths.ninesStandOut();
    }
}
