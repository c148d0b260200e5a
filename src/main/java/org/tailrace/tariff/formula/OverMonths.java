package org.tailrace.tariff.formula;

import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.tariff.formula.Aggregate.Counted;
import org.tailrace.tariff.formula.Aggregate.Tally;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Sort;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Expression;
import org.tailrace.tariff.formula.syntax.Expression.Call;
import org.tailrace.tariff.formula.syntax.Expression.Name;

/** The functions that look back on other months. A month in which the customer was no member counts in none. */
final class OverMonths {
    private static final int FURTHEST = 120;
    private static final String WINDOWS = "last(11), trailing(12), last_year or earlier_this_year";

    /** Some months, given the billed one; oldest first. */
    private record Window(String words, boolean withBilled, Function<YearMonth, MonthRange> months) {}

    /** What is looked back on, and the months in which it counts. */
    private record Series(Window window, Counted what, Recall value, Recall condition) {
        Optional<Value> in(Place place, YearMonth month) {
            Optional<Value> counts =
                    what.condition().equals(Node.ALWAYS) ? Optional.of(Value.of(true)) : condition.in(place, month);
            return counts.flatMap(asked -> asked.failed()
                    ? counts
                    : asked.number().signum() == 0
                            ? Optional.empty()
                            : value.in(place, month).map(found -> found.setIn("in " + month)));
        }

        List<YearMonth> months(Place place) {
            return window.months.apply(place.member().month()).months();
        }

        Type type() {
            Type type = what.stated().type().and(what.condition().type());
            return window.withBilled ? type : type.fromElsewhere();
        }
    }

    private OverMonths() {}

    static void addTo(Functions table) {
        table.add("months_ago", 2, 2, "months_ago(x, 2)", OverMonths::ago);
        table.add("latest_of_months", 3, 3, "latest_of_months(x, last(12), condition)", OverMonths::latest);
        for (Aggregate how : Aggregate.values()) {
            String name = how.name().toLowerCase(Locale.ROOT) + "_of_months";
            int window = how == Aggregate.COUNT ? 0 : 1;
            table.add(
                    name,
                    window + 1,
                    window + 2,
                    name + (window == 0 ? "(" : "(x, ") + "last(11)), with a condition last if need be",
                    given -> over(how, given, window));
        }
    }

    private static Node ago(Arguments given) {
        int back = Arguments.whole(given.written(1), 1, FURTHEST, "The count of months");
        Node node = given.checker().inThePast(() -> given.any(0));
        given.requireMonthly(
                node.type().sort() == Sort.CHOICE ? Arguments.require(node, Sort.NUMBER, "months_ago") : node);
        Recall recall = Recall.of(given, given.written(0), node, true);
        given.checker().formulas().looksBack(node, month -> MonthRange.of(month.minusMonths(back)));
        String words =
                node.words(Binding.NAME) + (back == 1 ? " of the month before" : " of " + back + " months before");
        return new Node(node.type().fromElsewhere(), words, place -> {
            YearMonth month = place.member().month().minusMonths(back);
            return recall.in(place, month).orElseGet(() -> {
                recall.noticeIfGuessed(place, month);
                return Value.NOTHING.then(
                        new Step.Single(Node.plain(words), "none, since service had not begun", "", true));
            });
        });
    }

    private static Node over(Aggregate how, Arguments given, int window) {
        Series series = series(given, window);
        return new Node(
                        how.type(series.type()),
                        how.words(series.what, "months of service in " + series.window.words, series.window.words),
                        place -> how.of(
                                series.months(place).stream()
                                        .flatMap(month -> series.in(place, month).stream())
                                        .map(value -> new Tally(
                                                value,
                                                Value.of(true)
                                                        .lacking(value.faults().keySet())))
                                        .toList(),
                                place.clock()))
                .asStep();
    }

    private static Node latest(Arguments given) {
        Series series = series(given, 1);
        String formula = given.checker().owner();
        String words = "the latest " + series.what.stated().words(Binding.NAME) + " of " + series.window.words
                + series.what.where();
        return new Node(series.type(), words, place -> {
                    List<YearMonth> months = new ArrayList<>(series.months(place));
                    Collections.reverse(months);
                    return months.stream()
                            .map(month -> series.in(place, month))
                            .flatMap(Optional::stream)
                            .findFirst()
                            .orElseGet(() -> Value.NOTHING.lacking(List.of(place.fault(
                                    series.type(),
                                    formula,
                                    Grain.MONTH,
                                    0,
                                    "missing-look-back",
                                    "finds no month for " + words + ","))));
                })
                .asStep();
    }

    /** {@code at} is the place of the window among the arguments. A count has no value before it. */
    private static Series series(Arguments given, int at) {
        Window window = window(given.written(at));
        Supplier<Counted> check =
                () -> Counted.of(at == 0 ? Operands.MEMBER : given.number(0), given.conditionIfAny(at + 1));
        Counted what = window.withBilled ? check.get() : given.checker().inThePast(check);
        Stream.of(what.stated(), what.condition()).forEach(given::requireMonthly);
        given.checker().formulas().looksBack(what.stated(), window.months);
        // No formula can be written so, and so none shares their summaries.
        Expression member = new Name("(member)");
        Expression always = new Name("(always)");
        return new Series(
                window,
                what,
                Recall.of(given, at == 0 ? member : given.written(0), what.stated(), false),
                Recall.of(given, given.size() > at + 1 ? given.written(at + 1) : always, what.condition(), false));
    }

    private static Window window(Expression written) {
        String name = written instanceof Call call ? call.function() : written.toString();
        List<Expression> more = written instanceof Call call ? call.arguments() : List.of();
        if (name.matches("last|trailing") && more.size() == 1) {
            int count = Arguments.whole(more.get(0), 1, FURTHEST, "The count of months");
            int before = name.equals("last") ? 1 : 0;
            return new Window(
                    "the " + Decimals.count(count, "month") + (before == 1 ? " before" : " up to the billed one"),
                    before == 0,
                    month -> new MonthRange(month.minusMonths(count - 1L + before), month.minusMonths(before)));
        }
        if (!name.matches("last_year|earlier_this_year") || more.size() > 1) {
            throw new BadFormula("\"" + written + "\" names no months. Write " + WINDOWS + ".");
        }
        List<String> months = Stream.of(Month.values())
                .map(month -> month.name().toLowerCase(Locale.ROOT))
                .toList();
        String first = more.isEmpty() ? months.get(0) : Arguments.oneOf(more.get(0), months, "month");
        UnaryOperator<YearMonth> start =
                month -> month.minusMonths(Math.floorMod(month.getMonthValue() - 1 - months.indexOf(first), 12));
        String year = more.isEmpty() ? "calendar year" : "year from " + Node.capitalized(first);
        return name.equals("last_year")
                ? new Window(
                        "the last " + year,
                        false,
                        month -> new MonthRange(
                                start.apply(month).minusYears(1),
                                start.apply(month).minusMonths(1)))
                : new Window(
                        "the earlier months of this " + year,
                        false,
                        month -> new MonthRange(start.apply(month), month.minusMonths(1)));
    }
}
