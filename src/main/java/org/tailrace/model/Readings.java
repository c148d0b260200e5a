package org.tailrace.model;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One channel of one id in one month, as all its files leave it: later ones replace earlier ones, hour by hour. */
public final class Readings {
    private final int hours;
    private final BitSet present = new BitSet();

    /** The hours that are asked for: all, unless a meter or contract is in service for part of the month. */
    private final BitSet needed = new BitSet();

    /** Each layer that still counts, with the hours in which it does. */
    private final Map<Layer, BitSet> standing = new LinkedHashMap<>();

    private String label = "";
    private @Nullable Series values;
    private @Nullable String source;
    private @Nullable List<Readings> quarters;

    /** Takes the layers oldest first. An estimate never replaces a real value, whenever either was loaded. */
    public Readings(int hours, List<Layer> layers) {
        this.hours = hours;
        needed.set(0, hours);
        for (Layer layer : HourParts.joined(layers)) {
            BitSet spoken = layer.hoursAbove(Layer.SILENT);
            if (layer.file().estimated()) {
                spoken.andNot(hoursOf(false));
            }
            standing.values().forEach(earlier -> earlier.andNot(spoken));
            spoken.and(layer.hoursAbove(Layer.CLEARED));
            standing.put(layer, spoken);
        }
        standing.values().removeIf(BitSet::isEmpty);
        standing.values().forEach(present::or);
    }

    /** These readings under a later layer, which has a value in each hour that it speaks of. */
    @Internal
    public Readings under(Layer later) {
        Readings both = copy(needed, label);
        BitSet spoken = later.hoursAbove(Layer.CLEARED);
        both.standing.values().forEach(earlier -> earlier.andNot(spoken));
        both.standing.put(later, spoken);
        both.standing.values().removeIf(BitSet::isEmpty);
        both.present.or(spoken);
        return both;
    }

    /** These readings in some hours alone. The other hours have no value, and are not missed. */
    public Readings within(BitSet some) {
        return some.equals(needed) ? this : copy(some, label);
    }

    /** The same readings, with some words before each citation of them. */
    @Internal
    public Readings citedAs(String words) {
        return words.equals(label) ? this : copy(needed, words);
    }

    private Readings copy(BitSet some, String words) {
        Readings part = new Readings(hours, List.of());
        part.label = words;
        part.needed.and(needed);
        part.needed.and(some);
        standing.forEach((layer, own) -> {
            BitSet kept = (BitSet) own.clone();
            kept.and(some);
            if (!kept.isEmpty()) {
                part.standing.put(layer, kept);
                part.present.or(kept);
            }
        });
        return part;
    }

    public boolean needs(int hour) {
        return needed.get(hour);
    }

    public BitSet givenHours() {
        return (BitSet) present.clone();
    }

    public boolean isEmpty() {
        return present.isEmpty();
    }

    public boolean isComplete() {
        return present.equals(needed);
    }

    public boolean has(int hour) {
        return present.get(hour);
    }

    public BitSet missingHours() {
        BitSet missing = (BitSet) needed.clone();
        missing.andNot(present);
        return missing;
    }

    public BitSet estimatedHours() {
        return hoursOf(true);
    }

    /** The values, with 0 for an absent hour. */
    public Series orZero() {
        if (values == null && standing.size() == 1 && present.cardinality() == hours) {
            values = standing.keySet().iterator().next().whole();
        }
        if (values == null) {
            int scale = standing.keySet().stream().mapToInt(Layer::scale).max().orElse(0);
            long[] units = new long[hours];
            standing.forEach((layer, own) -> {
                long factor = Scaled.factorFor(scale - layer.scale());
                for (int hour = own.nextSetBit(0); hour >= 0; hour = own.nextSetBit(hour + 1)) {
                    units[hour] = Math.multiplyExact(layer.units(hour), factor);
                }
            });
            values = new Series(units, scale);
        }
        return values;
    }

    /**
     * The energy of each hour's first quarters, 1 to 4. Where a reading spans the mark, its energy is spread evenly, and
     * {@link #longerThan} names that hour.
     */
    @Internal
    public Series upTo(int quarter) {
        if (quarter % 4 == 0) {
            return quarter == 0 ? Series.zeros(hours) : orZero();
        }
        Readings given = quarters().get(quarter - 1);
        if (given.present.equals(present)) {
            return given.orZero();
        }
        int step = quarter == 2 ? 2 : 1;
        Series between = upTo(quarter - step).plus(upTo(quarter + step)).times(new BigDecimal("0.5"));
        return given.orZero().plus(between.where(hour -> !given.has(hour)));
    }

    /** The hours that have a value, but not one for each 15, or each 30, minutes. */
    @Internal
    public BitSet longerThan(int minutes) {
        BitSet fine = givenHours();
        for (int mark = minutes; mark < 60; mark += minutes) {
            fine.and(quarters().get(mark / 15 - 1).present);
        }
        fine.xor(present);
        return fine;
    }

    /** They come from the layer that gave the hour, so a correction by the hour ends them. */
    private List<Readings> quarters() {
        if (quarters == null) {
            List<Readings> marks = Stream.generate(() -> new Readings(hours, List.of()))
                    .limit(3)
                    .toList();
            standing.forEach((layer, own) -> {
                List<Layer> finer = layer.quarters();
                for (int mark = 0; mark < finer.size(); mark++) {
                    BitSet given = finer.get(mark).hoursAbove(Layer.CLEARED);
                    given.and(own);
                    if (!given.isEmpty()) {
                        marks.get(mark).standing.put(finer.get(mark), given);
                        marks.get(mark).present.or(given);
                    }
                }
            });
            quarters = marks;
        }
        return quarters;
    }

    /** The file and row of one hour; empty if it has no value. */
    public String source(int hour) {
        return standing.entrySet().stream()
                .filter(layer -> layer.getValue().get(hour))
                .map(layer -> label + layer.getKey().file().cite(layer.getKey().row(hour)))
                .findFirst()
                .orElse("");
    }

    /** The files, and the span of rows in each, that the month's values come from. */
    public String source() {
        if (source == null) {
            Map<InputFile, IntSummaryStatistics> rows = new LinkedHashMap<>();
            standing.forEach((layer, own) -> {
                IntSummaryStatistics span = rows.computeIfAbsent(layer.file(), unused -> new IntSummaryStatistics());
                for (int hour = own.nextSetBit(0); hour >= 0; hour = own.nextSetBit(hour)) {
                    for (int end = own.nextClearBit(hour); hour < end; hour++) {
                        span.accept(layer.row(hour));
                    }
                }
            });
            StringJoiner files = new StringJoiner("; ");
            rows.forEach((file, span) -> files.add(label + file.cite(span.getMin(), span.getMax())));
            source = files.toString();
        }
        return source;
    }

    private BitSet hoursOf(boolean estimates) {
        BitSet found = new BitSet();
        standing.forEach((layer, own) -> {
            if (layer.file().estimated() == estimates) {
                found.or(own);
            }
        });
        return found;
    }
}
