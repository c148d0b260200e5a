package org.tailrace.tariff;

import java.time.YearMonth;
import java.util.AbstractMap;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Entry;
import org.tailrace.model.Event;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Internal;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.tariff.checks.UnusedInputs;

/** The record of what the rules read while they computed one month. {@link UnusedInputs} reports the rest. */
@Internal
public final class Reads {
    private final YearMonth month;
    private final Map<String, Set<String>> series = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private final Set<RateName> rateNames = new HashSet<>();
    private final Set<RateRow> rates = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Contract, Contract> contracts = new IdentityHashMap<>();
    private final IdentityHashMap<Point, Point> points = new IdentityHashMap<>();
    private final IdentityHashMap<Cells, String> cells = new IdentityHashMap<>();
    private int sparseHours;

    /** A row's cells, which remember being looked at. So a rule needs no code of its own to report a term as read. */
    private static final class Cells extends AbstractMap<String, String> {
        private final Map<String, String> cells;
        private final Set<Object> asked = new HashSet<>();

        Cells(Map<String, String> cells) {
            this.cells = cells;
        }

        @Override
        public @Nullable String get(Object column) {
            asked.add(column);
            return cells.get(column);
        }

        @Override
        public boolean containsKey(Object column) {
            return cells.containsKey(column);
        }

        @Override
        public Set<Map.Entry<String, String>> entrySet() {
            return cells.entrySet();
        }
    }

    Reads(YearMonth month) {
        this.month = month;
    }

    /** The name by which a series, a figure or a rate of an id is known. */
    public static String name(String what, String id) {
        return what + " of " + id;
    }

    public static String name(Event event) {
        return "event " + event.id();
    }

    public static String term(String column, String value, String id) {
        return name(column + " = " + value, id);
    }

    Contract watch(Contract contract) {
        return contracts.computeIfAbsent(
                contract,
                row -> new Contract(
                        row.id(),
                        row.customer(),
                        row.service(),
                        row.months(),
                        row.firstMonth(),
                        watch(row.id(), row.entry()),
                        row.billingArea()));
    }

    Point watch(Point point) {
        return points.computeIfAbsent(
                point,
                row -> new Point(
                        row.id(),
                        row.contract(),
                        row.months(),
                        row.meters(),
                        watch(row.id(), row.entry()),
                        row.sharePct()));
    }

    private Entry watch(String id, Entry entry) {
        Cells watched = new Cells(entry.cells());
        cells.put(watched, id);
        return new Entry(entry.register(), watched, entry.file(), entry.row());
    }

    void series(String id, HourlyColumn channel, ClockMonth of, BitSet hours) {
        if (of.yearMonth().equals(month)) {
            series.computeIfAbsent(channel.column(), unused -> new HashSet<>()).add(id);
            sparseHours = Math.max(sparseHours, channel.sparse() ? hours.length() : 0);
        }
    }

    /** So many of the month's hours must have passed, whether or not a sparse channel was read. */
    public void needsHours(int hours) {
        sparseHours = Math.max(sparseHours, hours);
    }

    void figure(String id, Measure measure, YearMonth of) {
        if (of.equals(month)) {
            names.add(name("monthly " + measure.name(), id));
        }
    }

    void event(Event event) {
        names.add(name(event));
    }

    void rateName(RateName name) {
        rateNames.add(name);
    }

    void rate(RateRow row, YearMonth of) {
        if (of.equals(month)) {
            rates.add(row);
        }
    }

    public boolean has(String id, HourlyColumn channel) {
        return series.getOrDefault(channel.column(), Set.of()).contains(id);
    }

    /** How many of the month's hours must have passed for the sparse channels that were read to be known. */
    int sparseHours() {
        return sparseHours;
    }

    /** Every rate that was looked for, in any month, whether or not it has a value. */
    Set<RateName> rateNames() {
        return rateNames;
    }

    Set<RateRow> rates() {
        return rates;
    }

    /** The names of all that was read of the month. */
    public Set<String> names() {
        Set<String> all = new HashSet<>(names);
        series.forEach((column, ids) -> ids.forEach(id -> all.add(name(column, id))));
        rates.stream()
                .filter(row -> !row.item().isEmpty())
                .forEach(row -> all.add(name(row.definition().name().name(), row.item())));
        cells.forEach((watched, id) -> watched.cells.forEach((column, value) -> {
            if (watched.asked.contains(column)) {
                all.add(term(column, value, id));
            }
        }));
        return all;
    }
}
