package org.tailrace.model;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;

/** What a bill shows behind its lines, so that the customer can check them. */
public record Backing(
        List<DemandHistory> demands, List<LoadCurve> curves, List<Balances> balances, List<Table> tables) {
    public static final Backing NONE = new Backing(List.of(), List.of(), List.of(), List.of());

    /** More points than this share one load curve. */
    private static final int SEPARATE_CURVES = 3;

    /**
     * The months of one ratchet. Months that were skipped are absent.
     *
     * @param basis which demand it is, such as "Metered demand"
     */
    public record DemandHistory(
            String point, String basis, SortedMap<YearMonth, BigDecimal> peaksKw, YearMonth setIn) {}

    /**
     * The month's hourly kW, rounded for drawing, of one point or of several together.
     *
     * @param peakHour the highest hour, from 0. It is found before rounding, which could make an earlier hour its equal.
     */
    public record LoadCurve(
            List<String> points,
            boolean generation,
            List<Integer> kw,
            String clock,
            @Internal Integer peakHour) {

        /**
         * The curves of older invoices name no clock and no hour. Every built-in area changes its clocks on the same
         * days.
         */
        @Internal
        public LoadCurve {
            clock = Objects.requireNonNullElse(clock, Area.SWPA.clock().getId());
            peakHour = Objects.requireNonNullElseGet(peakHour, () -> firstHighest(kw));
        }

        public LoadCurve(List<String> points, boolean generation, List<Integer> kw, String clock) {
            this(points, generation, kw, clock, firstHighest(kw));
        }

        public LoadCurve(List<String> points, boolean generation, List<Integer> kw) {
            this(points, generation, kw, Area.SWPA.clock().getId());
        }

        @Internal
        public LoadCurve on(BillingArea area) {
            return new LoadCurve(points, generation, kw, area.clock().getId(), peakHour);
        }

        /** One curve per point while they are few, else their sum. */
        public static List<LoadCurve> of(Map<String, Series> kwhByPoint, boolean generation) {
            if (kwhByPoint.size() > SEPARATE_CURVES) {
                return List.of(of(
                        List.copyOf(kwhByPoint.keySet()),
                        generation,
                        kwhByPoint.values().stream().reduce(Series::plus).orElseThrow()));
            }
            return kwhByPoint.entrySet().stream()
                    .map(point -> of(List.of(point.getKey()), generation, point.getValue()))
                    .toList();
        }

        private static LoadCurve of(List<String> points, boolean generation, Series kwh) {
            return new LoadCurve(
                    points,
                    generation,
                    Arrays.stream(kwh.approximately())
                            .mapToObj(kw -> (int) Math.round(kw))
                            .toList(),
                    Area.SWPA.clock().getId(),
                    kwh.peakHour());
        }

        private static int firstHighest(List<Integer> kw) {
            return kw.isEmpty() ? 0 : kw.indexOf(Collections.max(kw));
        }
    }

    /** A point's closing inadvertent balances in kWh, for hours ending 1 to 24. Shortfall is positive. */
    public record Balances(String point, List<BigDecimal> weekday, List<BigDecimal> weekend, BigDecimal limitKwh) {}

    /**
     * Anything else. The first column is text and the others are figures; {@code note} may be empty.
     *
     * @param subtotals the rows, from 0, that add up some of those above them
     * @param totals the rows that close a sum
     */
    public record Table(
            String title,
            List<String> headings,
            List<List<String>> rows,
            String note,
            List<Integer> subtotals,
            List<Integer> totals) {
        /** The tables of older invoices mark no sums. */
        public Table {
            subtotals = Objects.requireNonNullElse(subtotals, List.of());
            totals = Objects.requireNonNullElse(totals, List.of());
        }

        public Table(String title, List<String> headings, List<List<String>> rows, String note) {
            this(title, headings, rows, note, List.of(), List.of());
        }
    }

    /** Both together. Schedules that share a point show it once. */
    public Backing and(Backing other) {
        return new Backing(
                union(demands, other.demands),
                union(curves, other.curves),
                union(balances, other.balances),
                union(tables, other.tables));
    }

    private static <T> List<T> union(List<T> first, List<T> second) {
        return first.isEmpty()
                ? second
                : Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
