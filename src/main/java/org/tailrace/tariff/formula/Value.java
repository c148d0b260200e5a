package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Finding;
import org.tailrace.model.Ratio;

/**
 * What a formula gives in one month. As in {@link Billing}, what is missing gets a stand-in, so that one pass names it all.
 *
 * @param faults why some intervals have only a stand-in. A fault holds no bill unless its intervals count.
 * @param steps the inputs and named quantities that lead to it, in that order
 * @param when the hour or month that set it, if it is a peak; else empty
 */
record Value(Grain grain, Numbers numbers, Map<Finding, BitSet> faults, Set<Step> steps, String when) {
    static final Value NOTHING = of(Ratio.of(ZERO));

    static Value of(Grain grain, Numbers numbers) {
        return new Value(grain, numbers, Map.of(), Set.of(), "");
    }

    static Value of(Ratio number) {
        return of(Grain.MONTH, Numbers.of(List.of(number)));
    }

    static Value of(boolean holds) {
        return holds ? of(Ratio.of(ONE)) : NOTHING;
    }

    /** Of a value by the month. */
    Ratio number() {
        return numbers.at(0);
    }

    boolean failed() {
        return !faults.isEmpty();
    }

    Value with(Numbers other) {
        return new Value(grain, other, faults, steps, "");
    }

    Value setIn(String time) {
        return new Value(grain, numbers, faults, steps, time);
    }

    Value withSteps(Collection<? extends Step> only) {
        return new Value(grain, numbers, faults, new LinkedHashSet<>(only), when);
    }

    Value summarized() {
        return withSteps(steps.stream()
                .map(step -> step instanceof Step.ByInterval series ? series.unprinted() : step)
                .toList());
    }

    Value after(Collection<? extends Step> earlier) {
        return earlier.isEmpty()
                ? this
                : withSteps(Stream.concat(earlier.stream(), steps.stream()).toList());
    }

    Value then(Step last) {
        return withSteps(List.of(last)).after(steps);
    }

    /** With faults that concern every interval. */
    Value lacking(Collection<Finding> lacks) {
        BitSet all = new BitSet();
        all.set(0, numbers.size());
        return lacks.stream().reduce(this, (value, lack) -> value.lacking(lack, all), (first, unused) -> first);
    }

    Value lacking(Finding fault, BitSet where) {
        if (where.isEmpty()) {
            return this;
        }
        Map<Finding, BitSet> more = new LinkedHashMap<>(faults);
        BitSet both = (BitSet) where.clone();
        both.or(faults.getOrDefault(fault, where));
        more.put(fault, both);
        return new Value(grain, numbers, more, steps, when);
    }

    /** With a fault in those of some intervals that have none yet, since a stand-in is no ground for one. */
    Value failingIn(BitSet where, IntFunction<Finding> atFirst) {
        BitSet fresh = (BitSet) where.clone();
        faults.values().forEach(fresh::andNot);
        return fresh.isEmpty() ? this : lacking(atFirst.apply(fresh.nextSetBit(0)), fresh);
    }

    /** With the faults and steps of something that it was computed from, in whichever grain. */
    Value from(Value source, ClockMonth month) {
        Value all = after(source.steps);
        for (Map.Entry<Finding, BitSet> fault : source.faults.entrySet()) {
            all = all.lacking(fault.getKey(), grain.meeting(fault.getValue(), source.grain, month));
        }
        return all;
    }

    /** The same in each of the finer intervals that its own hold. */
    Value by(Grain finer, ClockMonth month) {
        return finer == grain
                ? this
                : of(finer, numbers.picked(finer.size(month), finer.within(grain, month)))
                        .from(this, month);
    }

    /** 0, and without fault, outside some intervals. */
    Value in(BitSet some) {
        Value part = new Value(grain, numbers.in(some), Map.of(), steps, when);
        for (Map.Entry<Finding, BitSet> fault : faults.entrySet()) {
            BitSet where = (BitSet) fault.getValue().clone();
            where.and(some);
            part = part.lacking(fault.getKey(), where);
        }
        return part;
    }

    Value inHours(BitSet hours, ClockMonth month) {
        return hours.cardinality() == month.hours() ? this : in(grain.meeting(hours, Grain.HOUR, month));
    }

    /** Computed with another, interval by interval of the finer. */
    Value and(Value other, ClockMonth month, BinaryOperator<Numbers> operation) {
        Grain finer = grain.isFinerThan(other.grain) ? grain : other.grain;
        Value right = other.by(finer, month);
        return right.with(operation.apply(by(finer, month).numbers, right.numbers))
                .from(this, month);
    }

    /** This in some intervals, and another of its grain elsewhere. */
    Value or(BitSet some, Value other, ClockMonth month) {
        BitSet rest = (BitSet) some.clone();
        rest.flip(0, numbers.size());
        return other.in(rest).with(numbers.or(some, other.numbers)).from(in(some), month);
    }

    /** The intervals in which a condition is known to hold. */
    BitSet holding() {
        BitSet holding = numbers.positive();
        faults.values().forEach(holding::andNot);
        return holding;
    }
}
