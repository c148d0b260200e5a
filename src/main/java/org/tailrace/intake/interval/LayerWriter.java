package org.tailrace.intake.interval;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.Destination;
import org.tailrace.model.Finding;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;
import org.tailrace.model.Point;
import org.tailrace.model.Registers;
import org.tailrace.tariff.metering.Estimation;

/** Passes a load's layers to its destination, and remembers only enough to check those that share a series. */
public final class LayerWriter {

    /** Takes a finished layer. It may be called from several threads. */
    @FunctionalInterface
    public interface Sink {
        void accept(String id, String column, ClockMonth month, Layer layer);
    }

    private record Key(String id, HourlyColumn channel, ClockMonth month) {}

    private final Destination destination;
    private final Faults faults;
    private final Map<Key, Long> fingerprints = new ConcurrentHashMap<>();
    private final Set<Key> shared = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Sink copy;

    public LayerWriter(Destination destination, Faults faults) {
        this.destination = destination;
        this.faults = faults;
    }

    public void add(String id, HourlyColumn channel, ClockMonth month, Layer layer) {
        Key key = new Key(id, channel, month);
        long fingerprint = fingerprint(layer);
        Long earlier = fingerprints.put(key, fingerprint);
        // A series that is given twice alike is stored once.
        if (earlier == null || earlier != fingerprint) {
            destination.addHours(id, channel, month, layer);
            Optional.ofNullable(copy).ifPresent(sink -> sink.accept(id, channel.column(), month, layer));
            if (earlier != null) {
                shared.add(key);
            }
        }
    }

    /** Whether an earlier load has left parts of some of these hours. */
    boolean hasParts(SeriesBuilder.Key key, Set<Integer> hours) {
        return destination.earlierHours(key.id(), key.channel(), key.month()).stream()
                .flatMap(layer -> layer.parts().stream())
                .anyMatch(part -> hours.contains(part.start() / 60));
    }

    /** The file that takes the hours which another marks as estimates. */
    synchronized InputFile estimatesOf(InputFile file) {
        return destination.addEstimates(Estimation.BY_THE_SENDER + file.name());
    }

    /** While {@code reading} lasts, whatever goes to the destination goes to {@code sink} too. */
    public <T> T copyingTo(Sink sink, Supplier<T> reading) {
        copy = sink;
        try {
            return reading.get();
        } finally {
            copy = null;
        }
    }

    private static long fingerprint(Layer layer) {
        long hash = layer.file().id() * 31L + layer.scale() + layer.parts().hashCode();
        for (int hour = 0; hour < layer.hours(); hour++) {
            hash = (hash ^ (hash >>> 29) ^ layer.units(hour)) * 0x9E37_79B9_7F4A_7C15L;
        }
        return hash;
    }

    /** Refuses two different values for one hour, where they came in different layers. */
    public void crossCheck() {
        shared.stream()
                .sorted(comparing(Key::id)
                        .thenComparing(key -> key.month().yearMonth())
                        .thenComparing(Key::channel, HourlyColumn.ORDER))
                .forEach(this::crossCheck);
    }

    private void crossCheck(Key key) {
        // A real reading beside an estimate is no conflict: it replaces it.
        destination.addedHours(key.id(), key.channel(), key.month()).stream()
                .collect(Collectors.partitioningBy(layer -> layer.file().estimated()))
                .values()
                .forEach(layers -> crossCheck(key, layers));
    }

    private void crossCheck(Key key, List<Layer> layers) {
        for (int hour = 0; hour < key.month().hours(); hour++) {
            Layer first = null;
            for (Layer layer : layers) {
                if (layer.speaks(hour) && first == null) {
                    first = layer;
                } else if (layer.speaks(hour)
                        && first != null
                        && !show(layer, hour).equals(show(first, hour))) {
                    faults.add(
                            layer.file().name(),
                            layer.row(hour),
                            key.channel().column(),
                            key.channel().column() + " of " + key.id() + " at "
                                    + key.month().hourEnding(hour) + " is given twice, as " + show(layer, hour)
                                    + " here and " + show(first, hour) + " in "
                                    + first.file().name() + " row " + first.row(hour)
                                    + (Quantity.of(key.channel()).listsTransactions()
                                            ? ". If they are two transactions, give --repeats add"
                                            : "")
                                    + (repeats(key.month(), hour)
                                            ? ". The clocks go back then: if these are the two hours of that name, give their offsets, or put them in one file."
                                            : ". If one corrects the other, it goes in a later load."));
                }
            }
        }
    }

    private static boolean repeats(ClockMonth month, int hour) {
        ZonedDateTime start = month.start(hour);
        return start.minusHours(1).getOffset().getTotalSeconds()
                > start.plusHours(2).getOffset().getTotalSeconds();
    }

    private static String show(Layer layer, int hour) {
        return layer.hasValue(hour) ? Decimals.plain(layer.value(hour)) : ParsedRow.CLEAR;
    }

    /** A point made of meters takes its energy from them, so its own readings would silently count for nothing. */
    public List<Finding> unusedReadings(Registers registers) {
        Map<String, List<Point>> rows = registers.contractHolders().stream()
                .flatMap(customer -> registers.contractIds(customer).stream())
                .flatMap(contract -> registers.pointRows(contract).stream())
                .collect(groupingBy(Point::id));
        Set<String> metered = fingerprints.keySet().stream()
                .filter(key -> key.channel().metered())
                .map(Key::id)
                .collect(toSet());
        return rows.values().stream()
                .filter(point -> point.stream().noneMatch(row -> row.meters().isEmpty()))
                .map(point -> point.get(0))
                .filter(point -> metered.contains(point.id()))
                .sorted(comparing(Point::id))
                .map(
                        point -> new Finding(
                                point.contract(),
                                "unused-readings",
                                point.id() + " is made of the meters "
                                        + point.entry().text("meters")
                                        + ", so the readings given under its own id are not billed. Give them under the meters' ids."))
                .toList();
    }

    public SortedSet<YearMonth> months() {
        return fingerprints.keySet().stream()
                .map(key -> key.month().yearMonth())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
