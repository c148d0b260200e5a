package org.tailrace.intake.file.meter;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The series that give one flow of one channel, joined so that no moment is counted twice. */
final class Timeline {
    /** Each reading may have been rounded to a whole Wh. */
    private static final BigDecimal ROUNDING = new BigDecimal("0.001");

    private final Meter meter;
    private final NavigableMap<Long, Reading> readings = new TreeMap<>();
    private final IdentityHashMap<Reading, Series> origins = new IdentityHashMap<>();

    /** The finest series comes first. A coarser one adds only the times that the others lack. */
    Timeline(Meter meter, List<Series> all, Consumer<String> notes) {
        this.meter = meter;
        List<Series> finestFirst =
                all.stream().sorted(comparingInt(Timeline::shortest)).toList();
        for (Series series : finestFirst) {
            boolean coarser = false;
            for (Reading reading : series.readings()) {
                coarser |= add(series, reading);
            }
            if (coarser) {
                notes.accept("left out " + series.name() + " wherever shorter intervals give the same energy.");
            }
        }
    }

    private static int shortest(Series series) {
        return series.readings().stream().mapToInt(Reading::seconds).min().orElse(0);
    }

    /** Returns whether it gave way to shorter readings. */
    private boolean add(Series series, Reading reading) {
        List<Reading> others = overlapping(reading);
        if (others.isEmpty()) {
            readings.put(reading.start(), reading);
            origins.put(reading, series);
            return false;
        }
        Reading other = others.get(0);
        Series origin = requireNonNull(origins.get(other));
        if (origin.name().equals(series.name()) && repeats(reading, other)) {
            Reading doubted = other.with(other.value(), other.quality().worse(reading.quality()));
            readings.put(doubted.start(), doubted);
            origins.put(doubted, series);
            return false;
        }
        if (!series.partial() && sums(reading, others)) {
            return true;
        }
        String time = meter.clock().time(Math.max(reading.start(), other.start()));
        String whose = meter.name().isEmpty() ? "" : " of " + meter.name();
        throw new BadMeterFile(
                reading.row(),
                origin.name().equals(series.name())
                        ? "This reading and the one in row " + other.row() + " differ, and both give the "
                                + series.channel() + whose + " at " + time + ". Export it again with only one of them."
                        : "Both " + origin.name() + " and " + series.name() + " give the " + series.channel() + whose
                                + " at " + time + ". Export only the one that is to be billed, or their total.");
    }

    private static boolean repeats(Reading one, Reading other) {
        return one.start() == other.start()
                && one.seconds() == other.seconds()
                && one.isMissing() == other.isMissing()
                && (one.isMissing() || one.value().compareTo(other.value()) == 0);
    }

    /** Where some of the parts are absent, nothing can be compared, and the gap stays a gap. */
    private static boolean sums(Reading whole, List<Reading> parts) {
        if (parts.stream()
                .anyMatch(part -> part.seconds() >= whole.seconds()
                        || part.start() < whole.start()
                        || part.end() > whole.end())) {
            return false;
        }
        if (whole.isMissing()
                || parts.stream().anyMatch(Reading::isMissing)
                || parts.stream().mapToInt(Reading::seconds).sum() < whole.seconds()) {
            return true;
        }
        BigDecimal gap = parts.stream().map(Reading::value).reduce(whole.value(), BigDecimal::subtract);
        return gap.abs().compareTo(ROUNDING.multiply(BigDecimal.valueOf(parts.size()))) <= 0;
    }

    List<Reading> overlapping(Reading reading) {
        Map.Entry<Long, Reading> before = readings.lowerEntry(reading.start());
        long from = before != null && before.getValue().end() > reading.start() ? before.getKey() : reading.start();
        return List.copyOf(readings.subMap(from, reading.end()).values());
    }

    /** The reading of exactly the same interval. */
    @Nullable
    Reading matching(Reading reading) {
        Reading same = readings.get(reading.start());
        return same != null && same.seconds() == reading.seconds() ? same : null;
    }

    /** In order of time. */
    Collection<Reading> readings() {
        return readings.values();
    }
}
