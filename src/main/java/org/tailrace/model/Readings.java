package org.tailrace.model;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One channel of one id in one month, as all its files leave it: later ones replace earlier ones, hour by hour. */
public final class Readings {
    private final List<Layer> layers;
    private final @Nullable Layer[] speaker;
    private final BitSet present;

    /** Takes the layers oldest first. An estimate never replaces a real value, whenever either was loaded. */
    public Readings(int hours, List<Layer> layers) {
        this.layers = layers;
        this.speaker = new Layer[hours];
        this.present = new BitSet(hours);
        for (Layer layer : layers) {
            for (int hour = 0; hour < hours; hour++) {
                if (layer.speaks(hour) && !(layer.file().estimated() && isReal(hour))) {
                    speaker[hour] = layer.hasValue(hour) ? layer : null;
                }
            }
        }
        for (int hour = 0; hour < hours && !layers.isEmpty(); hour++) {
            present.set(hour, speaker[hour] != null);
        }
    }

    public boolean isEmpty() {
        return present.isEmpty();
    }

    public boolean isComplete() {
        return present.cardinality() == speaker.length;
    }

    public boolean has(int hour) {
        return present.get(hour);
    }

    public BitSet missingHours() {
        BitSet missing = (BitSet) present.clone();
        missing.flip(0, speaker.length);
        return missing;
    }

    public BitSet estimatedHours() {
        BitSet estimated = new BitSet();
        if (layers.stream().anyMatch(layer -> layer.file().estimated())) {
            present.stream().filter(hour -> !isReal(hour)).forEach(estimated::set);
        }
        return estimated;
    }

    /** The values, with 0 for an absent hour. */
    public Series orZero() {
        int scale = layers.stream().mapToInt(Layer::scale).max().orElse(0);
        long[] units = new long[speaker.length];
        for (int hour = 0; hour < units.length; hour++) {
            Layer layer = speaker[hour];
            if (layer != null) {
                units[hour] = Math.multiplyExact(layer.units(hour), Series.powerOfTen(scale - layer.scale()));
            }
        }
        return new Series(units, scale);
    }

    /** The file and row of one hour; empty if it has no value. */
    public String source(int hour) {
        Layer layer = speaker[hour];
        return layer == null ? "" : layer.file().cite(layer.row(hour));
    }

    /** The files, and the span of rows in each, that the month's values come from. */
    public String source() {
        Map<InputFile, int[]> spans = new LinkedHashMap<>();
        for (Layer layer : layers) {
            int first = Integer.MAX_VALUE;
            int last = -1;
            for (int hour = 0; hour < speaker.length; hour++) {
                if (layer.equals(speaker[hour])) {
                    first = Math.min(first, layer.row(hour));
                    last = Math.max(last, layer.row(hour));
                }
            }
            if (last >= 0) {
                spans.merge(layer.file(), new int[] {first, last}, (a, b) ->
                        new int[] {Math.min(a[0], b[0]), Math.max(a[1], b[1])});
            }
        }
        StringJoiner sources = new StringJoiner("; ");
        spans.forEach((file, span) -> sources.add(file.cite(span[0], span[1])));
        return sources.toString();
    }

    private boolean isReal(int hour) {
        Layer layer = speaker[hour];
        return layer != null && !layer.file().estimated();
    }
}
