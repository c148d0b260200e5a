package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Finding;
import org.tailrace.model.Measure;
import org.tailrace.model.Ratio;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Metering;
import org.tailrace.tariff.formula.Type.Sort;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.Expression;
import org.tailrace.tariff.formula.syntax.Unit;

/**
 * A formula as an earlier month had it: given in a monthly file, kept as a summary when that month was billed, or else
 * computed again from that month's inputs.
 *
 * @param given the named quantity that it is, whose name is also a column of {@code monthly}
 * @param withSteps whether the bill shows how that month's value came about
 */
record Recall(String key, Node node, @Nullable Quantity given, boolean withSteps) {
    private static final String TOPIC = "formulas";
    private static final Pattern OF_ANOTHER_MONTH = Pattern.compile(".*, \\d{4}-\\d\\d");

    static Recall of(Arguments call, Expression written, Node node, boolean withSteps) {
        Formulas formulas = call.checker().formulas();
        Quantity given = call.checker()
                .quantity(written)
                .filter(unused -> node.type().sort() == Sort.NUMBER)
                .orElse(null);
        Recall recall = new Recall(formulas.keyOf(List.of(written, withSteps)), node, given, withSteps);
        formulas.recalls(recall);
        return recall;
    }

    Optional<DeclaredInput> column() {
        String unit = node.unit().equals(Unit.ANY) ? "" : node.unit().label();
        return Optional.ofNullable(given)
                .map(quantity -> new DeclaredInput(
                        quantity.name(), quantity.title(), node.type().scope().holder(), false, unit, true, true));
    }

    /** Empty if the month does not count, since the member, the point or the whole pool was not yet there. */
    Optional<Value> in(Place place, YearMonth month) {
        Member member = place.member();
        if (month.equals(member.month())) {
            return Optional.of(told(place, month, place.whole(node), ""));
        }
        List<Subject> then = subjects(place, month);
        List<Sourced> figures = figures(place, month);
        if (!figures.isEmpty()) {
            Value value = valueOf(figures);
            return Optional.of(
                    figures.size() == Math.max(1, then.size())
                            ? told(
                                    place,
                                    month,
                                    value,
                                    figures.stream().map(Sourced::source).collect(joining("; ")))
                            : lacking(
                                    place,
                                    month,
                                    "It is given for " + Decimals.count(figures.size(), "contract") + ", and "
                                            + then.size() + " ran then. Give it once for each."));
        }
        if (!then.isEmpty()
                && member.month().isBefore(member.evaluation().formulas().firstMonth())) {
            return Optional.of(lacking(place, month, "It lies before the tariff began." + cure(place, month)));
        }
        return then.stream()
                .map(this::kept)
                .reduce((some, more) -> some.and(more, place.clock(), Numbers::plus))
                .map(value -> value.failed()
                        ? firstFault(place, month, value)
                        : told(place, month, value, "as computed for that month"));
    }

    /** A member that is new has no past, but a pool may have one from before Tailrace. */
    void noticeIfGuessed(Place place, YearMonth month) {
        if (node.type().scope() == Scope.AREA && !place.member().contracts().isEmpty()) {
            place.part()
                    .notice(
                            place.terms(),
                            "no-earlier-month",
                            Node.plain(node.words()) + " of " + month
                                    + " counts as 0, since the pool had no member then." + cure(place, month));
        }
    }

    /** Keeps the billed month's values, so that no later one need read its hours. A figure that is given must agree. */
    void remember(Member member) {
        for (Subject subject : node.type().scope() == Scope.POINT ? member.points() : List.of(member.itself())) {
            Value value = computed(subject);
            Place place = subject.places().get(0);
            List<Sourced> figures = figures(place, member.month());
            if (!value.failed() && !figures.isEmpty() && !agrees(value, figures)) {
                member.billing()
                        .hold(
                                place.terms(),
                                "totals-disagree",
                                requireNonNull(given).name() + " of " + idOf(place) + " comes to "
                                        + Step.shown(value.number(), node.type())
                                        + " in " + member.month() + ", but "
                                        + figures.get(0).source() + " says "
                                        + Decimals.grouped(figures.get(0).value())
                                        + ", which later months would use. Correct one of them, or CLEAR the monthly figure.");
            }
        }
    }

    private boolean agrees(Value computed, List<Sourced> figures) {
        BigDecimal stated = Decimals.sum(figures, Sourced::value);
        return computed.number()
                        .times(ONE.movePointLeft(node.unit().shift()))
                        .rounded(Math.max(0, stated.scale()))
                        .compareTo(stated)
                == 0;
    }

    private List<Subject> subjects(Place place, YearMonth month) {
        Member member = place.member();
        Evaluation evaluation = member.evaluation();
        List<String> lineage = member.contracts().isEmpty() ? List.of(member.id()) : member.lineage();
        List<Member> then = evaluation.members(month).stream()
                .filter(earlier ->
                        earlier.contracts().stream().map(Contract::id).anyMatch(lineage::contains))
                .toList();
        return switch (node.type().scope()) {
            case POINT ->
                then.stream()
                        .flatMap(earlier -> earlier.points().stream())
                        .filter(point -> point.point().equals(place.subject().point()))
                        .toList();
            case CONTRACT -> then.stream().map(Member::itself).toList();
            case AREA ->
                !then.isEmpty()
                        ? List.of(then.get(0).itself())
                        : node.type().uses(Use.POOL)
                                        && evaluation
                                                .formulas()
                                                .members(member.billing(), month)
                                                .isEmpty()
                                ? List.of()
                                : List.of(
                                        evaluation.outsider(month, member.id()).itself());
        };
    }

    private List<Sourced> figures(Place place, YearMonth month) {
        if (given == null) {
            return List.of();
        }
        Measure measure = new Measure(given.name());
        Metering then = place.member().evaluation().billing(month).metering();
        return switch (node.type().scope()) {
            case POINT ->
                then.monthly(Operands.shared(place.point(), node.unit()), measure).stream()
                        .toList();
            case CONTRACT ->
                place.member().lineage().stream()
                        .flatMap(id -> then.monthly(id, measure).stream())
                        .toList();
            case AREA -> then.monthly(idOf(place), measure).stream().toList();
        };
    }

    private Value valueOf(List<Sourced> figures) {
        return Value.of(Ratio.of(
                Decimals.sum(figures, Sourced::value).movePointRight(node.unit().shift())));
    }

    private Value kept(Subject subject) {
        Member member = subject.member();
        return member.evaluation()
                .once(
                        List.of(key, subject),
                        () -> member.billing()
                                .past()
                                .summaries()
                                .find(TOPIC, member.month(), keyOf(subject))
                                .map(text -> Kept.read(text).value())
                                .orElseGet(() -> computed(subject)));
    }

    /** It is read back from its text, so that a bill is the same whether or not there was a summary. */
    private Value computed(Subject subject) {
        Member member = subject.member();
        Value value = member.vouched(subject.value(node), node.type());
        if (value.failed()) {
            return value;
        }
        String text = new Kept(value.with(Numbers.of(List.of(value.number().reduced())))
                        .withSteps(value.steps().stream()
                                .filter(step -> withSteps
                                        && !OF_ANOTHER_MONTH
                                                .matcher(step.figure().name())
                                                .matches())
                                .toList()))
                .text();
        member.billing().past().summaries().keep(TOPIC, member.month(), keyOf(subject), text);
        return Kept.read(text).value();
    }

    private String keyOf(Subject subject) {
        return String.join(
                " ",
                key,
                subject.member().id(),
                subject.point(),
                subject.places().get(0).isGenerator() ? "generator" : "");
    }

    /** With that month's steps under its name, or else with itself as one. */
    private Value told(Place place, YearMonth month, Value value, String source) {
        if (withSteps && !value.steps().isEmpty()) {
            return value.withSteps(value.steps().stream()
                    .map(step -> new Step.Single(
                            step.figure().name() + ", " + month,
                            step.figure().value(),
                            step.figure().source(),
                            step.sentence().isPresent()))
                    .toList());
        }
        return node.equals(Operands.MEMBER)
                ? value
                : value.then(new Step.Single(
                        place.titled(Node.plain(node.words())) + ", " + month,
                        Step.shown(value.number(), node.type()),
                        source,
                        true));
    }

    /** One reason will do for a whole month, and its own comes before that of a month behind it. What another member lacks stays in that member's words. */
    private Value firstFault(Place place, YearMonth month, Value value) {
        Set<String> own = place.part().registers().contractIds(place.part().customer());
        Finding first = value.faults().keySet().stream()
                .filter(fault -> own.contains(fault.contract())
                        || (fault.contract().isEmpty() && !fault.code().equals(Kept.MORE_FAULTS)))
                .min(comparing(fault -> fault.code().equals("missing-look-back")))
                .orElse(null);
        if (first == null || first.code().equals("missing-look-back")) {
            return Value.NOTHING.lacking(first == null ? value.faults().keySet() : List.of(first));
        }
        return node.type().scope() == Scope.AREA && !first.contract().isEmpty()
                ? Value.NOTHING.lacking(value.faults().keySet())
                : lacking(place, month, first.reason() + cure(place, month));
    }

    private Value lacking(Place place, YearMonth month, String reason) {
        String contract = node.type().scope() == Scope.AREA ? "" : place.terms().id();
        return Value.NOTHING.lacking(List.of(new Finding(
                contract,
                "missing-look-back",
                Node.plain(node.words()) + " of " + idOf(place) + " is needed for " + month + ". " + reason)));
    }

    private String cure(Place place, YearMonth month) {
        return given == null
                ? " If that month's inputs are not to be had, give what is looked back on a name under quantities; a monthly file can then give it."
                : " A monthly file can also give it, as " + given.name() + " of " + idOf(place) + " for " + month + ".";
    }

    private String idOf(Place place) {
        return switch (node.type().scope()) {
            case POINT -> place.point().id();
            case CONTRACT -> place.terms().id();
            case AREA -> place.clock().billingArea().id();
        };
    }
}
