package org.tailrace.intake;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.Destination;
import org.tailrace.model.Entry;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;
import org.tailrace.model.Measure;
import org.tailrace.model.Measurements;
import org.tailrace.model.Readings;
import org.tailrace.model.Refusal;
import org.tailrace.model.Registers;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;

/** A destination that keeps everything in memory, and can be loaded into again and again. */
public final class Memory implements Destination, Measurements {
    private record SeriesKey(String id, Channel channel, ClockMonth month) {}

    private record Held(
            List<InputFile> files,
            Map<String, InputFile> digests,
            List<Entry> entries,
            Map<List<Object>, Map<Measure, Sourced>> monthly,
            Map<SeriesKey, List<Layer>> layers) {
        Held copy() {
            Map<List<Object>, Map<Measure, Sourced>> figures = new HashMap<>();
            monthly.forEach((key, value) -> figures.put(key, new HashMap<>(value)));
            Map<SeriesKey, List<Layer>> series = new HashMap<>();
            layers.forEach((key, value) -> series.put(key, new ArrayList<>(value)));
            return new Held(new ArrayList<>(files), new HashMap<>(digests), new ArrayList<>(entries), figures, series);
        }
    }

    private Held held = new Held(List.of(), Map.of(), List.of(), Map.of(), Map.of()).copy();
    private int load;

    /** All or nothing, as the store does it. */
    public Receipt load(Intake.Options options, Path... paths) {
        return inOneLoad(() -> Intake.read(List.of(paths), options, registers(), this));
    }

    /** Holds at most so many bytes of unfinished series. */
    public Receipt loadWithin(long bytes, Registers known, Intake.Options options, List<Path> files) {
        return inOneLoad(() -> Intake.read(files, options, known, this, null, new Intake.Means(bytes, true)));
    }

    /** Reads many small files one after another. */
    public Receipt loadInTurn(Registers known, Intake.Options options, List<Path> files) {
        return inOneLoad(() -> Intake.read(files, options, known, this, null, new Intake.Means(Long.MAX_VALUE, false)));
    }

    public <T> T inOneLoad(Supplier<T> work) {
        Held before = held.copy();
        load++;
        try {
            return work.get();
        } catch (Refusal refusal) {
            held = before;
            load--;
            throw refusal;
        }
    }

    public Registers registers() {
        return new Registers(held.entries());
    }

    /** Every value held, without where it came from, so that two readings can be compared. */
    public SortedMap<String, String> contents() {
        SortedMap<String, String> contents = new TreeMap<>();
        held.entries()
                .forEach(entry ->
                        contents.put(entry.register() + " " + entry.key(), new TreeMap<>(entry.cells()).toString()));
        held.monthly()
                .forEach((key, figures) -> figures.forEach(
                        (measure, figure) -> contents.put(key + " " + measure.name(), Decimals.plain(figure.value()))));
        for (SeriesKey key : held.layers().keySet()) {
            Readings readings = hourly(key.id(), key.channel(), key.month());
            Series values = readings.orZero();
            IntStream.range(0, key.month().hours())
                    .filter(readings::has)
                    .forEach(hour -> contents.put(
                            key.id() + " " + key.channel().column() + " "
                                    + key.month().hourEnding(hour),
                            Decimals.plain(values.at(hour))));
        }
        return contents;
    }

    /** Each layer in full: its scale, and every hour's units and row. */
    public SortedMap<String, String> layersInFull() {
        SortedMap<String, String> all = new TreeMap<>();
        held.layers()
                .forEach((key, layers) -> all.put(
                        key.toString(),
                        layers.stream()
                                .sorted(comparing(layer -> layer.file().name()))
                                .map(Memory::inFull)
                                .collect(joining("\n"))));
        return all;
    }

    private static String inFull(Layer layer) {
        return layer.scale()
                + IntStream.range(0, layer.hours())
                        .filter(layer::speaks)
                        .mapToObj(hour -> " " + hour + "=" + layer.units(hour) + "@" + layer.row(hour))
                        .collect(joining())
                + layer.quarters().stream().map(Memory::inFull).toList();
    }

    @Override
    public Optional<InputFile> loadedBefore(String sha256) {
        return Optional.ofNullable(held.digests().get(sha256)).filter(file -> file.load() < load);
    }

    @Override
    public InputFile addFile(String name, String kind, String sha256) {
        InputFile file = register(name, false);
        held.digests().put(sha256, file);
        return file;
    }

    @Override
    public InputFile addEstimates(String method) {
        return register(method, true);
    }

    private synchronized InputFile register(String name, boolean estimated) {
        InputFile file = new InputFile(held.files().size() + 1, load, name, estimated);
        held.files().add(file);
        return file;
    }

    @Override
    public void add(Entry entry) {
        held.entries().add(entry);
    }

    @Override
    public void add(String id, YearMonth month, Measure measure, BigDecimal value, InputFile file, int row) {
        held.monthly()
                .computeIfAbsent(List.of(id, month), unused -> new HashMap<>())
                .compute(measure, (unused, old) -> value == null ? null : new Sourced(value, file.cite(row)));
    }

    @Override
    public synchronized void add(String id, Channel channel, ClockMonth month, Layer layer) {
        held.layers()
                .computeIfAbsent(new SeriesKey(id, channel, month), unused -> new ArrayList<>())
                .add(layer);
    }

    @Override
    public List<Layer> added(String id, Channel channel, ClockMonth month) {
        return layers(id, channel, month).stream()
                .filter(layer -> layer.file().load() == load)
                .sorted(comparing(layer -> layer.file().id()))
                .toList();
    }

    private List<Layer> layers(String id, Channel channel, ClockMonth month) {
        return held.layers().getOrDefault(new SeriesKey(id, channel, month), List.of());
    }

    @Override
    public Readings hourly(String id, Channel channel, ClockMonth month) {
        return new Readings(month.hours(), layers(id, channel, month));
    }

    @Override
    public Map<Measure, Sourced> monthly(String id, YearMonth month) {
        return held.monthly().getOrDefault(List.of(id, month), Map.of());
    }
}
