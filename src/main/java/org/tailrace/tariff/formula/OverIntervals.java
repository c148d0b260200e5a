package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.formula.Aggregate.Counted;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Sort;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Unit;

/** The functions that go from a month's intervals to its days, its hours or itself, and between kWh and kW. */
final class OverIntervals {
    private static final int LONGEST_SLIDE = 24;

    private OverIntervals() {}

    static void addTo(Functions table) {
        Aggregate.addEach(table, "", (how, given) -> over(Grain.MONTH, how, given));
        Aggregate.addEach(table, "_by_day", (how, given) -> over(Grain.DAY, how, given));
        Aggregate.addEach(table, "_by_hour", (how, given) -> over(Grain.HOUR, how, given));
        table.add(
                "at_peak", 2, 3, "at_peak(x, what peaks) or at_peak(x, what peaks, condition)", OverIntervals::atPeak);
        table.add("sliding", 2, 2, "sliding(x, intervals)", OverIntervals::sliding);
        table.add("demand", 1, 1, "demand(x)", given -> converted(given, true));
        table.add("energy", 1, 1, "energy(x)", given -> converted(given, false));
    }

    private static Node over(Grain group, Aggregate how, Arguments given) {
        Counted what = how.counted(given);
        Type of = what.value().type();
        given.requireBy(
                group == Grain.MONTH ? Grain.DAY : group == Grain.DAY ? Grain.HOUR : Grain.HALF,
                how == Aggregate.COUNT ? what.condition() : what.stated(),
                of);
        if (how == Aggregate.SUM && of.unit().isDemand() && of.grain() != Grain.DAY) {
            throw new BadFormula("A sum of each " + of.grain().noun + "'s "
                    + of.unit().label() + " is no demand. Take its peak or mean, or the sum of energy(x).");
        }
        if (how == Aggregate.SUM
                && of.unit().dimension().dollars() > 0
                && of.unit().dimension().kw() < 0) {
            throw new BadFormula("A sum of each " + of.grain().noun
                    + "'s price is no price. Take its mean, or multiply it by a quantity first.");
        }
        String span = group == Grain.MONTH ? "the month" : "each " + group.noun;
        Type type = how.type(of).by(group);
        return new Node(
                        how == Aggregate.SUM ? type.in(type.unit(), true) : type,
                        how.words(what, of.grain().noun + "s of " + span, span),
                        place -> grouped(group, how, what, place))
                .asStep();
    }

    /** The month's sum of something by the interval, where a condition holds. */
    static Node sum(Node node, Node condition) {
        Counted what = Counted.of(node, condition);
        return new Node(
                        what.value().type().by(Grain.MONTH),
                        "the sum of " + node.words(Binding.NAME) + " over the month",
                        place -> grouped(Grain.MONTH, Aggregate.SUM, what, place))
                .asStep();
    }

    private static Value grouped(Grain group, Aggregate how, Counted what, Place place) {
        ClockMonth month = place.clock();
        Value value = inService(what.value(), place);
        BitSet counted = counted(what, place);
        IntUnaryOperator groupOf = value.grain().within(group, month);
        int groups = group.size(month);
        Supplier<Numbers> counts =
                () -> Numbers.flags(value.numbers().size(), counted).sums(groups, groupOf);
        Numbers result = switch (how) {
            case SUM -> value.numbers().sums(groups, groupOf);
            case MEAN -> value.numbers().sums(groups, groupOf).over(counts.get());
            case COUNT -> counts.get();
            case PEAK, LOWEST -> {
                List<BitSet> each = Stream.generate(BitSet::new).limit(groups).toList();
                counted.stream()
                        .forEach(interval ->
                                each.get(groupOf.applyAsInt(interval)).set(interval));
                Numbers signed = how == Aggregate.PEAK
                        ? value.numbers()
                        : value.numbers().negate();
                yield Numbers.of(each.stream()
                        .map(some -> some.isEmpty()
                                ? Ratio.of(ZERO)
                                : value.numbers().at(signed.peak(some)))
                        .toList());
            }
        };
        Value whole = Value.of(group, result).from(value.summarized(), month);
        return how == Aggregate.PEAK && group == Grain.MONTH && !counted.isEmpty()
                ? citing(whole, value.grain(), value.numbers().peak(counted), month)
                : whole;
    }

    private static Value inService(Node node, Place place) {
        return place.whole(node).inHours(place.hours(node.type().scope()), place.clock());
    }

    private static BitSet counted(Counted what, Place place) {
        Type type = what.value().type();
        return place.whole(what.condition())
                .by(type.grain(), place.clock())
                .inHours(place.hours(type.scope()), place.clock())
                .holding();
    }

    /** With the time of a peak, and the value and row that each step has then. */
    private static Value citing(Value value, Grain grain, int interval, ClockMonth month) {
        List<Step> steps = new ArrayList<>(value.steps());
        for (Step step : value.steps()) {
            if (step instanceof Step.ByInterval series
                    && !series.type().grain().isFinerThan(grain)
                    && series.type().sort() == Sort.NUMBER) {
                steps.add(series.at(interval, grain, month));
            }
        }
        return value.withSteps(steps).setIn(grain.when(interval, month));
    }

    private static Node atPeak(Arguments given) {
        Node node = given.number(0);
        Counted peaking = Counted.of(given.number(1), given.conditionIfAny(2));
        Type of = peaking.value().type();
        given.requireBy(Grain.DAY, peaking.stated(), of);
        if (node.type().grain() != of.grain() && !of.and(node.type()).uses(Use.GUESS)) {
            throw new BadFormula("at_peak needs both by the same interval, but " + node.words(Binding.NAME) + " is "
                    + node.type().grain() + ", and " + peaking.stated().words(Binding.NAME) + " is " + of.grain()
                    + ".");
        }
        String peak = "the peak of " + peaking.stated().words(Binding.NAME) + peaking.where();
        return new Node(
                        node.type().and(of).by(Grain.MONTH).in(node.unit(), false),
                        node.words(Binding.NAME) + " at " + peak,
                        place -> {
                            ClockMonth month = place.clock();
                            Value other = inService(peaking.value(), place);
                            Value own = inService(node, place);
                            BitSet counted = counted(peaking, place);
                            if (counted.isEmpty() || other.failed()) {
                                return Value.NOTHING.from(other, month).from(own, month);
                            }
                            BitSet then = new BitSet();
                            int interval = other.numbers().peak(counted);
                            then.set(interval);
                            Step size = new Step.Single(
                                    Node.plain(peak), Step.shown(other.numbers().at(interval), of), "", true);
                            Value value = Value.of(own.numbers().at(interval))
                                    .from(other.then(size), month)
                                    .from(own.in(then), month);
                            return citing(value.summarized(), of.grain(), interval, month);
                        })
                .asStep();
    }

    /** The window is cut off at the month's start, where what lies before counts as 0. */
    private static Node sliding(Arguments given) {
        Node node = given.number(0);
        given.requireBy(Grain.HOUR, node, node.type());
        int length = Arguments.whole(given.written(1), 2, LONGEST_SLIDE, "The count of intervals");
        return new Node(
                node.type(),
                "the mean of " + node.words(Binding.NAME) + " over the last "
                        + Decimals.count(length, node.type().grain().noun),
                place -> {
                    Value value = inService(node, place);
                    int size = value.numbers().size();
                    Numbers sum = value.numbers();
                    for (int back = 1; back < length; back++) {
                        int shift = back;
                        BitSet later = new BitSet();
                        later.set(shift, size);
                        sum = sum.plus(value.numbers()
                                .picked(size, at -> Math.max(0, at - shift))
                                .in(later));
                    }
                    return value.with(sum)
                            .and(Value.of(Ratio.of(ONE, BigDecimal.valueOf(length))), place.clock(), Numbers::times)
                            .lacking(value.faults().keySet());
                });
    }

    private static Node converted(Arguments given, boolean toDemand) {
        Node node = given.number(0);
        Type type = node.type();
        given.requireBy(Grain.HOUR, node, type);
        if (!type.unit().equals(Unit.ANY)
                && !(toDemand ? type.unit().isEnergy() : type.unit().isDemand())) {
            throw new BadFormula(given.call().function() + " needs " + (toDemand ? "kWh" : "kW") + ", but "
                    + node.words(Binding.NAME) + " is " + type.unit() + ".");
        }
        BigDecimal perHour = BigDecimal.valueOf(Math.max(1, type.grain().perHour));
        BigDecimal factor = toDemand ? perHour : ONE.divide(perHour);
        Unit unit = toDemand ? type.unit().over(Unit.HOURS) : type.unit().times(Unit.HOURS);
        return Operators.of(
                        type.in(unit, true),
                        node.words(Binding.NAME) + " in " + unit.label(),
                        node,
                        numbers -> numbers.times(factor))
                .binding(Binding.NAME);
    }
}
