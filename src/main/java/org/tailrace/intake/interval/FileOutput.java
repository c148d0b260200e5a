package org.tailrace.intake.interval;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Cores;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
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
    private final List<Map.Entry<InputFile, HourValues>> ready = new ArrayList<>();
    private final List<Finding> notices = new ArrayList<>();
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

    String cite(int row) {
        return file.cite(row);
    }

    /** What an analyst should look at, which the next run passes on. */
    List<Finding> notices() {
        return notices;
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

    /** Adds hours to those of a series that are ready. They reach the load at the next {@link #flush}. */
    void write(HourValues real, List<IntervalHour> hours) {
        HourValues guessed = null;
        for (IntervalHour hour : hours) {
            if (hour.hasValue() && hour.isEstimated()) {
                guessed = guessed == null ? new HourValues(real.key()) : guessed;
                guessed.put(hour);
            } else if (hour.hasValue()) {
                real.put(hour);
            }
        }
        if (real.count() > 0) {
            ready.add(Map.entry(file, real));
        }
        if (guessed != null) {
            estimated += guessed.count();
            ready.add(Map.entry(estimates(), guessed));
        }
    }

    private InputFile estimates() {
        estimates = estimates == null ? layers.estimatesOf(file) : estimates;
        return estimates;
    }

    LayerWriter layers() {
        return layers;
    }

    /** Stores intervals of this file whose hours the load leaves open. */
    void writeParts(SeriesBuilder.Key key, List<Interval> intervals) {
        intervals.stream()
                .collect(groupingBy(Interval::estimated, TreeMap::new, mapping(Interval::asPart, toList())))
                .forEach((guessed, parts) -> add(
                        key, new Layer(guessed ? estimates() : file, key.month().hours()).withParts(parts)));
    }

    void flush() {
        Cores.each(ready, each -> add(each.getValue().key(), each.getValue().toLayer(each.getKey())));
        ready.clear();
    }

    private void add(SeriesBuilder.Key key, Layer layer) {
        totals.add(key.id(), key.channel(), key.month(), layer);
        layers.add(key.id(), key.channel(), key.month(), layer);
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
