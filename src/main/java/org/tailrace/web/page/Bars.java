package org.tailrace.web.page;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tailrace.answers.Impact;
import org.tailrace.answers.Why;
import org.tailrace.ledger.MonthChange;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.report.listing.Column;

/** A chart of changes, as rows that each have a bar on one scale. It reads as a table too. */
record Bars(List<Bar> rows) {
    private static final int MOST_STEPS = 12;

    /**
     * One row.
     *
     * @param kind up, down or total
     * @param x where its bar begins, as a percentage of the width
     */
    record Bar(String label, String note, String figure, String kind, String x, String width) {}

    private record Step(String label, BigDecimal change) {}

    private record Span(String label, String note, BigDecimal from, BigDecimal to, boolean isTotal) {}

    static Bars of(Why why, String before, String now) {
        return bridge(
                before,
                why.before(),
                now,
                why.changes().stream()
                        .map(each -> new Step(
                                each.title() + (each.item().isEmpty() ? "" : " · " + each.item()), each.change())));
    }

    static Bars of(MonthChange change) {
        return bridge(
                change.invoice().type() == Invoice.Type.ADJUSTMENT ? "As billed" : "The month before",
                change.total().first(),
                "Now",
                Stream.concat(
                        change.charges().stream().map(each -> new Step(Column.heading(each.name()), each.difference())),
                        Stream.of(new Step("True-ups of earlier months", change.trueUps()))));
    }

    /** Those who would pay most more, and most less. */
    static Bars of(Impact impact, UnaryOperator<String> names) {
        List<Impact.Row> moved = impact.accounts().stream()
                .filter(row -> row.change().signum() != 0)
                .sorted(comparing((Impact.Row row) -> row.change().abs()).reversed())
                .limit(MOST_STEPS)
                .sorted(comparing(Impact.Row::change).reversed())
                .toList();
        return scaled(moved.stream()
                .map(row -> new Span(
                        names.apply(row.account().customer()),
                        row.account().customer() + " with "
                                + PageFormats.INSTANCE.provider(
                                        row.account().biller().id()),
                        BigDecimal.ZERO,
                        row.change(),
                        false))
                .toList());
    }

    /** Each step begins where the one above ends. The smallest are taken together. */
    private static Bars bridge(String first, BigDecimal start, String last, Stream<Step> all) {
        List<Step> moved = all.filter(step -> step.change.signum() != 0).toList();
        List<Step> steps = new ArrayList<>(moved.subList(0, moved.size() > MOST_STEPS ? MOST_STEPS - 1 : moved.size()));
        List<Step> rest = moved.subList(steps.size(), moved.size());
        if (!rest.isEmpty()) {
            steps.add(new Step(rest.size() + " smaller changes", Decimals.sum(rest, Step::change)));
        }
        List<Span> spans = new ArrayList<>(List.of(new Span(first, "", start, start, true)));
        BigDecimal reached = start;
        for (Step step : steps) {
            spans.add(new Span(step.label, "", reached, reached.add(step.change), false));
            reached = reached.add(step.change);
        }
        spans.add(new Span(last, "", reached, reached, true));
        return scaled(spans);
    }

    /** The scale covers only what moves, so a total is a mark and no bar. */
    private static Bars scaled(List<Span> spans) {
        DoubleSummaryStatistics ends = spans.stream()
                .flatMap(span -> Stream.of(span.from, span.to))
                .mapToDouble(BigDecimal::doubleValue)
                .summaryStatistics();
        double range = Math.max(0.01, ends.getMax() - ends.getMin());
        PageFormats say = PageFormats.INSTANCE;
        return new Bars(spans.stream()
                .map(span -> {
                    BigDecimal change = span.to.subtract(span.from);
                    return new Bar(
                            span.label,
                            span.note,
                            span.isTotal ? say.money(span.to) : say.change(change),
                            span.isTotal ? "total" : change.signum() > 0 ? "up" : "down",
                            percent((span.from.min(span.to).doubleValue() - ends.getMin()) / range),
                            percent(change.abs().doubleValue() / range));
                })
                .toList());
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f%%", Math.max(0.01, 100 * share));
    }
}
