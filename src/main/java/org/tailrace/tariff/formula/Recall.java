package org.tailrace.tariff.formula;

import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Contract;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Summaries;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.Expression;
import org.tailrace.tariff.formula.syntax.Expression.Call;

/**
 * A formula as an earlier month had it: kept as a summary when that month was billed, or else computed again.
 *
 * @param named the quantities in it, for a hold to offer their columns of {@code monthly}
 * @param withSteps whether the bill shows how that month's value came about
 */
record Recall(String key, Node node, List<String> named, boolean withSteps) {
    private static final String TOPIC = "formulas";
    private static final Pattern OF_ANOTHER_MONTH = Pattern.compile(".*, \\d{4}-\\d\\d");

    /** A quantity that rests on its own past would otherwise be followed back for ever. */
    private static final int MONTHS_BEFORE_THE_TARIFF = 24;

    static Recall of(Arguments call, Expression written, Node node, boolean withSteps) {
        Formulas formulas = call.checker().formulas();
        List<String> named = names(written).distinct().toList();
        call.checker().lookedBackOn(named);
        Recall recall = new Recall(formulas.keyOf(List.of(written, withSteps)), node, named, withSteps);
        formulas.recalls(recall);
        return recall;
    }

    private static Stream<String> names(Expression written) {
        return written instanceof Call call
                ? call.arguments().stream().flatMap(Recall::names)
                : Stream.of(written.toString());
    }

    /** Empty if the month does not count, since the member, the point or the whole pool was not yet there. */
    Optional<Value> in(Place place, YearMonth month) {
        Member member = place.member();
        if (month.equals(member.month())) {
            return Optional.of(told(place, month, place.whole(node)));
        }
        List<Subject> then = subjects(place, month);
        if (!then.isEmpty()
                && member.month()
                        .plusMonths(MONTHS_BEFORE_THE_TARIFF)
                        .isBefore(member.evaluation().formulas().firstMonth())) {
            return Optional.of(
                    Value.NOTHING.lacking(List.of(lack(place, month, "It lies long before the tariff began."))));
        }
        return then.stream()
                .map(this::kept)
                .reduce((some, more) -> some.and(more, place.clock(), Numbers::plus))
                .map(value -> value.failed()
                        ? Value.NOTHING.lacking(faults(place, month, value))
                        : told(place, month, value));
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

    /** Keeps the billed month's values, so that no later one need read its hours. */
    void remember(Member member) {
        member.subjects(node.type().scope()).forEach(this::computed);
    }

    private List<Subject> subjects(Place place, YearMonth month) {
        Member member = place.member();
        Evaluation evaluation = member.evaluation();
        List<String> lineage = member.contracts().isEmpty() ? List.of(member.id()) : member.lineage();
        List<Member> then = Stream.concat(
                        evaluation.members(month).stream(), evaluation.membersByHistory(month).stream())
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
                        : !node.type().uses(Use.POOL) || evaluation.formulas().hadPool(evaluation.billing(month))
                                ? List.of(
                                        evaluation.outsider(month, member.id()).itself())
                                : List.of();
        };
    }

    private Value kept(Subject subject) {
        Member member = subject.member();
        return member.evaluation()
                .once(
                        List.of(key, subject),
                        () -> summaries(member)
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
        List<Step> steps = value.steps().stream()
                .filter(step -> !OF_ANOTHER_MONTH.matcher(step.figure().name()).matches())
                .toList();
        String text = new Kept(value.with(Numbers.of(List.of(value.number().reduced())))
                        .withSteps(withSteps ? steps : steps.subList(Math.max(0, steps.size() - 1), steps.size())))
                .text();
        summaries(member).keep(TOPIC, member.month(), keyOf(subject), text);
        return Kept.read(text).value();
    }

    /** A month before the pool rests on rows that begin later, whose changes would not drop its summaries. */
    private static Summaries summaries(Member member) {
        Billing then = member.billing();
        return member.evaluation().formulas().members(then, member.month()).isEmpty()
                ? Summaries.NONE
                : then.past().summaries();
    }

    private String keyOf(Subject subject) {
        return String.join(
                " ",
                key,
                subject.member().id(),
                subject.point(),
                subject.places().get(0).isGenerator() ? "generator" : "");
    }

    /** With that month's steps under its name, or else with itself as one, which cites the last of them. */
    private Value told(Place place, YearMonth month, Value value) {
        if (withSteps && !value.steps().isEmpty()) {
            return value.withSteps(value.steps().stream()
                    .map(step -> new Step.Single(
                            step.figure().name() + ", " + month,
                            step.figure().value(),
                            step.figure().source(),
                            step.sentence().isPresent()))
                    .toList());
        }
        String source = value.steps().stream()
                .reduce((earlier, later) -> later)
                .map(step -> step.figure().source())
                .orElse("");
        Value bare = month.equals(place.member().month()) ? value : value.withSteps(List.of());
        return node.equals(Operands.MEMBER)
                ? bare
                : bare.then(new Step.Single(
                        place.titled(Node.plain(node.words())) + ", " + month,
                        Step.shown(value.number(), node.type()),
                        source,
                        true));
    }

    /**
     * One reason will do for a whole month, and its own comes before that of a month behind it. What another member lacks
     * stays in that member's words.
     */
    private List<Finding> faults(Place place, YearMonth month, Value value) {
        Set<String> own = node.type().scope() == Scope.AREA
                ? Set.of()
                : place.part().registers().contractIds(place.part().customer());
        List<Finding> direct = value.faults().keySet().stream()
                .filter(fault -> !fault.code().equals("missing-look-back"))
                .toList();
        if (direct.isEmpty()) {
            return value.faults().keySet().stream().limit(1).toList();
        }
        return direct.stream()
                .filter(fault -> own.contains(fault.contract())
                        || (fault.contract().isEmpty() && !fault.code().equals(Kept.MORE_FAULTS)))
                .findFirst()
                .map(first ->
                        List.of(first.code().equals(History.IN_DOUBT) ? first : lack(place, month, first.reason())))
                .orElseGet(() -> node.type().scope() == Scope.AREA
                        ? Stream.concat(
                                        Stream.of(lack(place, month, "Some members lack inputs of that month.")),
                                        direct.stream())
                                .toList()
                        : direct);
    }

    private Finding lack(Place place, YearMonth month, String reason) {
        Scope scope = node.type().scope();
        return new Finding(
                scope == Scope.AREA ? "" : place.terms().id(),
                "missing-look-back",
                Node.plain(node.words()) + " of " + place.idOf(scope) + " is needed for " + month + ". " + reason
                        + cure(place, month));
    }

    private String cure(Place place, YearMonth month) {
        String columns = named.stream()
                .flatMap(name -> place.member().evaluation().formulas().history(name).stream())
                .map(History::column)
                .map(column -> column.column() + " of "
                        + (column.holder() == node.type().scope().holder() || column.holder() == Holder.AREA
                                ? place.idOf(Scope.of(column.holder()))
                                : "each " + column.holder()))
                .collect(joining(" and "));
        return columns.isEmpty()
                ? " If that month's inputs are not to be had, give what is looked back on a name under quantities; a monthly file can then give it."
                : " A monthly file can also give it, as " + columns + " for " + month + ".";
    }
}
