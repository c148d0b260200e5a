package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Finding;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;

/** One exact fraction for each interval. Whole series are computed at once, and most have no denominators. */
final class Numbers {
    /** Enough for a sum of a fraction from each hour of a year, or from each of some thousand members. */
    private static final int MOST_DIGITS = 100_000;

    private static final int MOST_DIGITS_BY_INTERVAL = 500;

    /** A formula that multiplies its results again and again would otherwise never end. */
    static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Finding as(String what) {
            return new Finding(
                    "",
                    "formula-too-large",
                    "The exact value of " + what + " has too many digits. Round the quantities that it rests on.");
        }
    }

    private final Series above;

    /** Each is positive. */
    private final @Nullable Series below;

    private Numbers(Series above, @Nullable Series below) {
        int digits = Math.max(above.digits(), below == null ? 0 : below.digits());
        if (digits > (above.hours() == 1 ? MOST_DIGITS : MOST_DIGITS_BY_INTERVAL)) {
            throw new TooLong();
        }
        this.above = above;
        this.below = below;
    }

    static Numbers of(Series values) {
        return new Numbers(values, null);
    }

    static Numbers of(List<Ratio> values) {
        boolean whole = values.stream().allMatch(each -> each.denominator().compareTo(ONE) == 0);
        return new Numbers(
                Series.of(values.size(), at -> values.get(at).numerator()),
                whole ? null : Series.of(values.size(), at -> values.get(at).denominator()));
    }

    static Numbers zeros(int size) {
        return of(Series.zeros(size));
    }

    /** 1 in some intervals, and 0 in the others. */
    static Numbers flags(int size, BitSet some) {
        return of(Series.constant(size, ONE).where(some::get));
    }

    int size() {
        return above.hours();
    }

    Ratio at(int interval) {
        return below == null ? Ratio.of(above.at(interval)) : Ratio.of(above.at(interval), below.at(interval));
    }

    Numbers plus(Numbers other) {
        return new Numbers(crossed(other).plus(other.crossed(this)), product(below, other.below));
    }

    Numbers minus(Numbers other) {
        return plus(other.negate());
    }

    Numbers negate() {
        return new Numbers(above.negate(), below);
    }

    Numbers times(Numbers other) {
        return new Numbers(above.times(other.above), product(below, other.below));
    }

    Numbers times(BigDecimal factor) {
        return new Numbers(above.times(factor), below);
    }

    /** Gives 0 where the divisor is 0. */
    Numbers over(Numbers divisor) {
        Series signs = flags(size(), divisor.positive())
                .minus(flags(size(), divisor.negate().positive()))
                .above;
        Series ones = Series.constant(size(), ONE).minus(signs.abs());
        return new Numbers(
                crossed(divisor).times(signs), divisor.crossed(this).abs().plus(ones));
    }

    Numbers max(Numbers other) {
        return below == null && other.below == null
                ? of(above.max(other.above))
                : or(minus(other).positive(), other);
    }

    Numbers min(Numbers other) {
        return negate().max(other.negate()).negate();
    }

    /** These in some intervals, and the others elsewhere. */
    Numbers or(BitSet some, Numbers others) {
        BinaryOperator<Series> spliced = (own, other) -> own.where(some::get).plus(other.where(at -> !some.get(at)));
        return new Numbers(
                spliced.apply(above, others.above),
                below == null && others.below == null ? null : spliced.apply(denominators(), others.denominators()));
    }

    /** These in some intervals, and 0 elsewhere. */
    Numbers in(BitSet some) {
        return new Numbers(above.where(some::get), below);
    }

    BitSet positive() {
        return above.positiveHours();
    }

    BitSet nonZero() {
        return above.nonZeroHours();
    }

    /** Other numbers, each of which is one of these. */
    Numbers picked(int size, IntUnaryOperator from) {
        return new Numbers(above.picked(size, from), below == null ? null : below.picked(size, from));
    }

    /** For what cannot be done to a fraction's parts, such as rounding. */
    Numbers each(Function<Ratio, BigDecimal> result) {
        return of(Series.of(size(), at -> result.apply(at(at))));
    }

    Series rounded(int decimals) {
        return below == null ? above : each(value -> value.rounded(decimals)).above;
    }

    /** Sums the intervals into groups numbered from 0. */
    Numbers sums(int groups, IntUnaryOperator groupOf) {
        if (below == null) {
            return of(Series.of(groups, above.sumsBy(groups, groupOf)::get));
        }
        // Fractions with one denominator are added first, so that it is multiplied in once.
        Map<Integer, Map<BigDecimal, BigDecimal>> alike = new HashMap<>();
        nonZero().stream()
                .forEach(at -> alike.computeIfAbsent(groupOf.applyAsInt(at), unused -> new HashMap<>())
                        .merge(denominators().at(at), above.at(at), BigDecimal::add));
        return of(IntStream.range(0, groups)
                .mapToObj(group -> alike.getOrDefault(group, Map.of()).entrySet().stream()
                        .map(each -> of(List.of(Ratio.of(each.getValue(), each.getKey()))))
                        .reduce(zeros(1), Numbers::plus)
                        .at(0))
                .toList());
    }

    Ratio sum() {
        return sums(1, at -> 0).at(0);
    }

    /** The highest of some intervals, of which there must be one; the earliest, on a tie. */
    int peak(BitSet among) {
        return below == null
                ? above.peakHour(among)
                : among.stream()
                        .reduce((best, next) -> at(next).minus(at(best)).signum() > 0 ? next : best)
                        .orElseThrow();
    }

    private Series denominators() {
        return below == null ? Series.constant(size(), ONE) : below;
    }

    /** The numerators, over the product of both denominators. */
    private Series crossed(Numbers other) {
        return other.below == null ? above : above.times(other.below);
    }

    private static @Nullable Series product(@Nullable Series some, @Nullable Series others) {
        return some == null ? others : others == null ? some : some.times(others);
    }
}
