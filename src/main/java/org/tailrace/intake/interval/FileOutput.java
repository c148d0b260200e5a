package org.tailrace.intake.interval;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;

/** Turns the hours of one file into layers, and keeps count of them. Estimates go to a file of their own. */
final class FileOutput {
    private final InputTable table;
    private final InputFile file;
    private final LayerWriter layers;
    private final ControlTotals totals = new ControlTotals();
    private final Coverage coverage;
    private final Set<String> remarks = new LinkedHashSet<>();
    private @Nullable InputFile estimates;
    private long estimated;
    private boolean waits;

    FileOutput(InputTable table, InputFile file, LayerWriter layers) {
        this.table = table;
        this.file = file;
        this.layers = layers;
        this.coverage = new Coverage(table);
    }

    InputTable table() {
        return table;
    }

    ControlTotals totals() {
        return totals;
    }

    Coverage coverage() {
        return coverage;
    }

    /** A note that is given once, however often it is made. */
    void remark(String note) {
        remarks.add(note);
    }

    /** Says that some of its intervals wait for the load's other files. */
    void waits() {
        waits = true;
    }

    /** Whether all that the file gave is in layers of its own, as a checkpoint keeps them. */
    boolean isSelfContained() {
        return !waits && estimates == null;
    }

    void write(SeriesBuilder.Key key, List<IntervalHour> hours) {
        Map<Boolean, List<IntervalHour>> byEstimate = hours.stream()
                .filter(IntervalHour::hasValue)
                .collect(Collectors.partitioningBy(IntervalHour::isEstimated));
        byEstimate.forEach((areEstimates, some) -> {
            if (!some.isEmpty()) {
                estimated += areEstimates ? some.size() : 0;
                layers.sink(totals)
                        .accept(
                                key.id(),
                                key.channel(),
                                key.month(),
                                layer(areEstimates ? estimates() : file, key, some));
            }
        });
    }

    private InputFile estimates() {
        if (estimates == null) {
            estimates = layers.estimatesOf(file);
        }
        return estimates;
    }

    /** A demand may be measured within the hour, on a meter's or an area's load. */
    private static Layer layer(InputFile file, SeriesBuilder.Key key, List<IntervalHour> hours) {
        Layer whole = layer(file, key.month(), hours, IntervalHour::units);
        if ((!key.channel().metered() && key.channel() != Channel.LOAD_KWH)
                || hours.stream().allMatch(hour -> hour.intervals().size() == 1)) {
            return whole;
        }
        List<Layer> quarters = Stream.of(15, 30, 45)
                .map(minute -> layer(file, key.month(), hours, hour -> hour.unitsUpTo(minute)))
                .toList();
        return whole.withQuarters(() -> quarters);
    }

    private static Layer layer(
            InputFile file, ClockMonth month, List<IntervalHour> hours, ToLongFunction<IntervalHour> value) {
        long[] units = new long[month.hours()];
        int[] rows = new int[units.length];
        Arrays.fill(units, Layer.SILENT);
        for (IntervalHour hour : hours) {
            units[hour.first().hour()] = value.applyAsLong(hour);
            rows[hour.first().hour()] = hour.first().row();
        }
        return new Layer(file, units, shorten(units), rows);
    }

    /** Drops the trailing zeros that all values share, and returns the decimals that are left. */
    private static int shorten(long[] hours) {
        int scale = 0;
        long divisor = BigInteger.TEN.pow(Layer.MAX_DECIMALS).longValue();
        for (long value : hours) {
            while (value > Layer.CLEARED && value % divisor != 0) {
                divisor /= 10;
                scale++;
            }
        }
        for (int hour = 0; hour < hours.length; hour++) {
            hours[hour] /= hours[hour] > Layer.CLEARED ? divisor : 1;
        }
        return scale;
    }

    /** Gives its notes and faults, once no hour of it waits. */
    void report() {
        coverage.report();
        remarks.forEach(table::note);
        if (estimated > 0) {
            table.note("it marks " + Decimals.count(estimated, "hour")
                    + " as estimated. The bill will say so, and a real reading replaces them.");
        }
    }
}
