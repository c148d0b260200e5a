package org.tailrace.model;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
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

    /** The month's hourly kW, rounded for drawing, of one point or of several together. */
    public record LoadCurve(List<String> points, boolean generation, List<Integer> kw) {

        LoadCurve plus(LoadCurve other) {
            List<Integer> sum = new ArrayList<>(kw.size());
            for (int hour = 0; hour < kw.size(); hour++) {
                sum.add(kw.get(hour) + other.kw.get(hour));
            }
            return new LoadCurve(concat(points, other.points), generation, sum);
        }
    }

    /** A point's closing inadvertent balances in kWh, for hours ending 1 to 24. Shortfall is positive. */
    public record Balances(String point, List<BigDecimal> weekday, List<BigDecimal> weekend, BigDecimal limitKwh) {}

    /** Anything else. The first column is text and the others are figures; {@code note} may be empty. */
    public record Table(String title, List<String> headings, List<List<String>> rows, String note) {}

    /** Both together. Schedules that share a point show it once. */
    public Backing and(Backing other) {
        return new Backing(
                union(demands, other.demands),
                union(curves, other.curves),
                union(balances, other.balances),
                union(tables, other.tables));
    }

    /** One curve per point while they are few, else their sum. Loads and generators are never added together. */
    public static List<LoadCurve> compact(Collection<LoadCurve> curves) {
        return Stream.of(false, true)
                .map(generation -> curves.stream()
                        .filter(curve -> curve.generation == generation)
                        .toList())
                .flatMap(alike -> alike.size() <= SEPARATE_CURVES
                        ? alike.stream()
                        : alike.stream().reduce(LoadCurve::plus).stream())
                .toList();
    }

    private static <T> List<T> union(List<T> first, List<T> second) {
        return first.isEmpty()
                ? second
                : concat(first, second).stream().distinct().toList();
    }

    private static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
