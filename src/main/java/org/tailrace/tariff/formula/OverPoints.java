package org.tailrace.tariff.formula;

import java.util.List;
import org.tailrace.model.Decimals;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.formula.Aggregate.Counted;
import org.tailrace.tariff.formula.Aggregate.Tally;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Unit;
import org.tailrace.tariff.metering.CustomerPoint;

/** The functions that go from a contract's load points, or from its generators, to the contract. */
final class OverPoints {
    /** The contract's share of a point. */
    private static final Node SHARE = new Node(Type.number(Scope.POINT, Grain.MONTH, Unit.NUMBER), "", place -> {
        Value share = Value.of(Ratio.of(place.sharePct().movePointLeft(2)));
        String pct = Decimals.withUnit(place.sharePct(), "%");
        return place.point().statesShare()
                ? share.then(new Step.Single(
                        "Share of " + place.point().id(),
                        pct,
                        place.point().entry().source(),
                        true))
                : share;
    });

    private OverPoints() {}

    /** A shared point is computed whole, and the contract then has its share of the result. */
    static Node shareOf(Node whole) {
        return new Node(
                whole.type().of(Scope.POINT),
                whole.words(),
                place -> place.point().statesShare()
                        ? place.value(whole).and(place.value(SHARE), place.clock(), Numbers::times)
                        : place.value(whole));
    }

    static void addTo(Functions table) {
        Aggregate.addEach(table, "_of_points", (how, given) -> over(true, how, given));
        Aggregate.addEach(table, "_of_generators", (how, given) -> over(false, how, given));
    }

    private static Node over(boolean loads, Aggregate how, Arguments given) {
        Counted what = how.counted(given);
        Type of = what.value().type();
        if (how != Aggregate.COUNT && of.scope() != Scope.POINT && !of.uses(Use.GUESS)) {
            throw new BadFormula(given.call().function() + " needs a quantity of each point, but "
                    + what.stated().words(Binding.NAME) + " is " + of.scope()
                    + ", and would count once for each point. To do that, multiply it by count_of_points().");
        }
        // A mean or an extreme of prices or voltages is the whole point's.
        boolean divides =
                how == Aggregate.SUM || of.unit().accrues() || of.unit().isDemand();
        Counted own = new Counted(
                what.stated(),
                how == Aggregate.COUNT ? shareOf(what.condition()) : what.condition(),
                divides ? shareOf(what.value()) : what.value());
        String points = loads ? "the load points" : "the generators";
        return new Node(
                        how.type(at(loads, of)).of(Scope.CONTRACT),
                        how.words(what, points.substring("the ".length()), points),
                        place -> {
                            List<Subject> all = place.member().points(loads);
                            Value value = how.of(
                                    all.stream()
                                            .map(point -> tally(own, point, place))
                                            .toList(),
                                    place.clock());
                            return all.isEmpty() && loads && how != Aggregate.COUNT ? noPoint(place) : value;
                        })
                .asStep();
    }

    /** The type of a point's quantity, once it is known whose readings it rests on. */
    static Type at(boolean loads, Type type) {
        return type.uses(Use.READINGS)
                ? type.without(Use.READINGS).using(loads ? Use.LOAD_READINGS : Use.GENERATOR_READINGS)
                : type;
    }

    static Value noPoint(Place place) {
        return place.ask(part -> {
            CustomerPoint.requireAny(part, place.terms(), Point::isLoad, "load point");
            return Value.NOTHING;
        });
    }

    /** Energy and dollars count for the whole month. A demand or a count goes by the days on which the point is in service. */
    private static Tally tally(Counted what, Subject point, Place place) {
        Type type = what.value().type();
        if (type.grain() != Grain.MONTH) {
            Value counts = point.value(what.condition()).by(type.grain(), place.clock());
            return new Tally(point.inService(what.value()), counts.inHours(point.hours(), place.clock()));
        }
        Tally own = type.unit().accrues()
                ? new Tally(point.value(what.value()), point.value(what.condition()))
                : point.on(place.part().days())
                        .map(part -> new Tally(part.value(what.value()), part.value(what.condition())))
                        .orElse(Tally.NONE);
        return new Tally(own.value().setIn("at " + point.point()), own.count());
    }
}
