package org.tailrace.tariff.formula;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Finding;
import org.tailrace.tariff.formula.Aggregate.Counted;
import org.tailrace.tariff.formula.Aggregate.Tally;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;

/** The functions that go from the members of a month to their pool. */
final class OverPool {
    /** What one member adds, without its steps, which no other may see. */
    record Part(Contract contract, Tally tally, Set<Finding> faults) {
        static Part of(Member member, Contract contract, Counted what) {
            Subject itself = member.itself();
            Type type = what.value().type();
            ClockMonth month = member.billing().month();
            Value value = member.vouched(itself.inService(what.value()), type);
            Value count = itself.value(what.condition()).by(type.grain(), month).inHours(itself.hours(), month);
            return new Part(
                    contract,
                    new Tally(Value.of(type.grain(), value.numbers()), Value.of(type.grain(), count.numbers())),
                    value.faults().keySet());
        }
    }

    private OverPool() {}

    static void addTo(Functions table) {
        Aggregate.addEach(table, "_of_pool", OverPool::over);
    }

    private static Node over(Aggregate how, Arguments given) {
        Counted what = how.counted(given);
        Arguments.requireScope(what.value(), Scope.CONTRACT, given.call().function());
        Type of = what.value().type();
        if (how != Aggregate.COUNT && of.scope() == Scope.AREA && !of.uses(Use.GUESS)) {
            throw new BadFormula(
                    given.call().function() + " needs a quantity of each contract, but "
                            + what.stated().words(Binding.NAME)
                            + " is of the area, and would count once for each member. To do that, multiply it by count_of_pool().");
        }
        Formulas formulas = given.checker().formulas();
        PoolFigure figure = formulas.poolFigure(
                given.call(),
                month -> new Kept(whole(
                        how,
                        formulas.ofEachMember(
                                month,
                                member -> Optional.of(
                                        Part.of(member, member.contracts().get(0), what))),
                        month.month())));
        return new Node(
                        how.type(of.fromElsewhere()).of(Scope.AREA).using(Use.POOL),
                        how.words(what, "members", "all members"),
                        place -> {
                            Value value = figure.in(place.member().billing()).value();
                            return value.failed() && !place.member().contracts().isEmpty()
                                    ? value.lacking(ownFaults(place.member(), what))
                                    : value;
                        })
                .asStep();
    }

    static Value whole(Aggregate how, List<Part> parts, ClockMonth month) {
        List<Finding> faults = parts.stream()
                .flatMap(part -> part.faults.stream())
                .distinct()
                .limit(Kept.MOST_FAULTS + 1L)
                .toList();
        if (parts.isEmpty()) {
            return Value.NOTHING.lacking(
                    List.of(new Finding("", "missing-month", "The pool had no member in " + month + ".")));
        }
        try {
            return (faults.isEmpty() ? how.of(parts.stream().map(Part::tally).toList(), month) : Value.NOTHING)
                    .lacking(faults);
        } catch (Numbers.TooLong e) {
            return Value.NOTHING.lacking(List.of(e.as("a figure of the pool")));
        }
    }

    /** The figure keeps only the first few faults, and a member must be told all its own. */
    private static Set<Finding> ownFaults(Member member, Counted what) {
        return member.itself().inService(what.value()).faults().keySet();
    }
}
