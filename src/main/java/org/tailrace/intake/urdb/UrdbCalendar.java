package org.tailrace.intake.urdb;

import java.time.Month;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The seasons and periods that a record's tables of months and hours come to. */
final class UrdbCalendar {

    private static final List<String> DAYS = List.of("weekday", "weekend");

    private final Map<BitSet, String> seasons = new LinkedHashMap<>();
    private final List<String> periods = new ArrayList<>();

    /** The period of each month, kind of day and hour. */
    @SuppressWarnings("ArrayRecordComponent") // Carried, never compared.
    record Table(int[][][] cells) {

        static Table read(UrdbRecord urdb, String kind, UrdbPrices prices) {
            int[][][] cells = new int[12][DAYS.size()][24];
            for (int day = 0; day < DAYS.size(); day++) {
                String field = kind + DAYS.get(day) + "schedule";
                if (urdb.get(field).isMissingNode() && prices.periods().size() == 1) {
                    continue;
                }
                List<JsonNode> months = urdb.list(urdb.get(field), 12, field);
                for (int month = 0; month < months.size(); month++) {
                    List<JsonNode> hours = urdb.list(months.get(month), 24, "Each month of " + field);
                    for (int hour = 0; hour < hours.size(); hour++) {
                        cells[month][day][hour] = prices.period(urdb, hours.get(hour), field);
                    }
                }
            }
            return new Table(cells);
        }

        SortedSet<Integer> periodsOf(int month) {
            return Stream.of(cells[month])
                    .flatMapToInt(IntStream::of)
                    .boxed()
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        SortedSet<Integer> periods() {
            return IntStream.range(0, 12)
                    .boxed()
                    .flatMap(month -> periodsOf(month).stream())
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        private BitSet hours(int month, int day, int period) {
            return bits(24, hour -> cells[month][day][hour] == period);
        }
    }

    /** Names the months, from 0, that pass a test. */
    String season(IntPredicate months) {
        return seasons.computeIfAbsent(bits(12, months), unused -> "season-" + (seasons.size() + 1));
    }

    /** Defines one period of a table under a name. */
    String period(String name, Table table, int period) {
        periods.add("  " + name + ":");
        Map<List<BitSet>, BitSet> monthsOfHours = new LinkedHashMap<>();
        for (int month = 0; month < 12; month++) {
            monthsOfHours
                    .computeIfAbsent(
                            List.of(table.hours(month, 0, period), table.hours(month, 1, period)),
                            unused -> new BitSet())
                    .set(month);
        }
        monthsOfHours.forEach((hours, months) -> {
            boolean alike = hours.get(0).equals(hours.get(1));
            for (int day = 0; day < (alike ? 1 : DAYS.size()); day++) {
                if (!hours.get(day).isEmpty()) {
                    periods.add("    - {" + (months.cardinality() == 12 ? "" : "season: " + season(months::get) + ", ")
                            + "days: " + (alike ? "all" : DAYS.get(day) + "s") + ", hours: "
                            + runs(
                                    hours.get(day),
                                    (first, end) -> String.format(Locale.ROOT, "%02d:00 to %02d:00", first, end))
                            + "}");
                }
            }
        });
        return name;
    }

    List<String> yaml() {
        List<String> lines = new ArrayList<>();
        if (!seasons.isEmpty()) {
            lines.addAll(List.of("", "seasons:"));
            seasons.forEach((months, name) -> lines.add("  " + name + ": "
                    + runs(months, (first, end) -> month(first) + (end - first > 1 ? " to " + month(end - 1) : ""))));
        }
        if (!periods.isEmpty()) {
            lines.addAll(List.of("", "# Periods are numbered from 1, as on the database's pages.", "periods:"));
            lines.addAll(periods);
        }
        return lines;
    }

    private static String month(int index) {
        return Month.of(index + 1).name().toLowerCase(Locale.ROOT);
    }

    private static String runs(BitSet set, BiFunction<Integer, Integer, String> words) {
        List<String> runs = set.stream()
                .filter(bit -> bit == 0 || !set.get(bit - 1))
                .mapToObj(first -> words.apply(first, set.nextClearBit(first)))
                .toList();
        return runs.size() == 1 ? runs.get(0) : runs.toString();
    }

    private static BitSet bits(int size, IntPredicate test) {
        return IntStream.range(0, size).filter(test).collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
