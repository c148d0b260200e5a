package org.tailrace.answers;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;
import org.tailrace.model.Measure;
import org.tailrace.model.Measurements;
import org.tailrace.model.Readings;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;

/**
 * One month's data, with the hours that have not come filled in. Such an hour takes the mean of the hours that have come at
 * its time of day, on weekdays or at weekends. So no peak is projected above the one so far.
 *
 * @param hoursCome for an id, how many of the month's hours its customer's readings reach; empty if it is no customer's
 * @param stopping whether nothing more is used after those
 * @param carrying whether a monthly figure that is lacking is that of the month before
 */
record Projection(
        Measurements real,
        YearMonth month,
        Function<String, Optional<Integer>> hoursCome,
        boolean stopping,
        boolean carrying)
        implements Measurements {

    private static final InputFile FILE = new InputFile(0, 0, "projection", false);
    private static final int DECIMALS = 3;

    @Override
    public Readings hourly(String id, Channel channel, ClockMonth of) {
        return readings(id, channel, of);
    }

    @Override
    public Readings hourly(String id, DeclaredInput input, ClockMonth of) {
        return readings(id, input, of);
    }

    @Override
    public Readings readings(String id, HourlyColumn column, ClockMonth of) {
        Readings given = real.readings(id, column, of);
        if (!of.yearMonth().equals(month) || given.isEmpty()) {
            return given;
        }
        Optional<Integer> own = hoursCome.apply(id);
        if (own.isEmpty() && column.sparse()) {
            // Nothing tells whether an area's transactions have ended, or have not come.
            return given;
        }
        int come = own.orElse(given.givenHours().length());
        BitSet known = column.sparse() ? of.allHours().get(0, come) : given.givenHours();
        BitSet open = of.allHours();
        // A schedule that is given ahead of the readings stands as it is.
        open.andNot(column.sparse() && given.givenHours().length() > come ? of.allHours() : known);
        Map<Integer, BigDecimal> means = means(given.orZero(), known, of);
        Layer filled = new Layer(FILE, of.hours());
        for (int hour = 0; hour < of.hours(); hour++) {
            if (stopping && own.isPresent() && hour >= come && isUse(column)) {
                filled.put(hour, ZERO, 0);
            } else if (open.get(hour) && !known.isEmpty()) {
                filled.put(
                        hour,
                        requireNonNull(means.getOrDefault(
                                slotOf(hour, of), means.getOrDefault(of.clockHourEnding(hour), means.get(0)))),
                        0);
            }
        }
        return given.under(filled.withQuarters(() -> IntStream.rangeClosed(1, 3)
                .mapToObj(quarter -> evenly(filled, quarter))
                .toList()));
    }

    private static boolean isUse(HourlyColumn column) {
        return !(column instanceof DeclaredInput input) || input.unit().matches("(?i)[km](wh?|varh?)|\\$");
    }

    /** Under each slot, each hour of the day from 1 to 24, and 0 for all. */
    private static Map<Integer, BigDecimal> means(Series values, BitSet known, ClockMonth month) {
        Map<Integer, List<BigDecimal>> seen = new HashMap<>();
        known.stream()
                .forEach(hour -> IntStream.of(slotOf(hour, month), month.clockHourEnding(hour), 0)
                        .forEach(slot -> seen.computeIfAbsent(slot, unused -> new ArrayList<>())
                                .add(values.at(hour))));
        return seen.entrySet().stream()
                .collect(toMap(
                        Map.Entry::getKey,
                        slot -> Decimals.sum(slot.getValue(), value -> value)
                                .divide(BigDecimal.valueOf(slot.getValue().size()), DECIMALS, RoundingMode.DOWN)));
    }

    private static int slotOf(int hour, ClockMonth month) {
        boolean weekend = month.day(hour).getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
        return (weekend ? 200 : 100) + month.clockHourEnding(hour);
    }

    private static Layer evenly(Layer whole, int quarters) {
        Layer part = new Layer(FILE, whole.hours());
        IntStream.range(0, whole.hours())
                .filter(whole::hasValue)
                .forEach(hour -> part.put(hour, whole.value(hour).multiply(BigDecimal.valueOf(25L * quarters, 2)), 0));
        return part;
    }

    @Override
    public Map<Measure, Sourced> monthly(String id, YearMonth of) {
        Map<Measure, Sourced> figures =
                new HashMap<>(carrying && of.equals(month) ? real.monthly(id, of.minusMonths(1)) : Map.of());
        figures.keySet().removeIf(Measure::isBalance);
        figures.putAll(real.monthly(id, of));
        return figures;
    }

    @Override
    public List<HourlyColumn> columns() {
        return real.columns();
    }

    @Override
    public boolean mayHaveHours(Channel channel, YearMonth of) {
        return real.mayHaveHours(channel, of);
    }
}
