package org.tailrace.tariff.formula;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.tailrace.model.ClockMonth;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Sort;

/** A way to make one number of many: of intervals, points, members or months. Of none, each gives 0. */
enum Aggregate {
    SUM("the sum of"),
    MEAN("the mean of"),
    COUNT("the number of"),
    PEAK("the highest"),
    LOWEST("the lowest");

    /** So far: the sum or the extreme, and how many have counted. */
    record Tally(Value value, Value count) {
        static final Tally NONE = new Tally(Value.NOTHING, Value.NOTHING);
    }

    /**
     * What is aggregated.
     *
     * @param value 0 wherever the condition fails, and not read there
     */
    record Counted(Node stated, Node condition, Node value) {
        static Counted of(Node stated, Node condition) {
            return new Counted(
                    stated,
                    condition,
                    condition.equals(Node.ALWAYS) ? stated : Operators.choice(condition, stated, Operators.NOTHING));
        }

        String where() {
            return condition.equals(Node.ALWAYS)
                    ? ""
                    : ", counting only " + (condition.words().equals(condition.words(Binding.NAME)) ? "" : "where ")
                            + condition.words();
        }
    }

    private final String words;

    Aggregate(String words) {
        this.words = words;
    }

    /** Adds a function for each, such as {@code sum_of_points}. A count has only the condition. */
    static void addEach(Functions table, String ending, BiFunction<Aggregate, Arguments, Node> check) {
        for (Aggregate how : values()) {
            String name = how.name().toLowerCase(Locale.ROOT) + ending;
            int values = how == COUNT ? 0 : 1;
            table.add(
                    name,
                    values,
                    values + 1,
                    name + (how == COUNT ? "(condition)" : "(x) or " + name + "(x, condition)"),
                    given -> check.apply(how, given));
        }
    }

    Counted counted(Arguments given) {
        return this == COUNT
                ? Counted.of(Operators.NOTHING, given.conditionIfAny(0))
                : Counted.of(given.number(0), given.conditionIfAny(1));
    }

    /** {@code many} names what is counted, and {@code over} what is summed over. */
    String words(Counted what, String many, String over) {
        return words + " "
                + (this == COUNT ? many : what.stated.words(Binding.NAME) + (isExtreme() ? " of " : " over ") + over)
                + what.where();
    }

    private boolean isExtreme() {
        return this == PEAK || this == LOWEST;
    }

    Type type(Type of) {
        return this == COUNT ? of.as(Sort.NUMBER) : of.in(of.unit(), this == SUM && of.total());
    }

    /** Of equal extremes, the first stands. */
    Tally add(Tally first, Tally next, ClockMonth month) {
        Value count = first.count.and(next.count, month, Numbers::plus);
        if (!isExtreme()) {
            return new Tally(first.value.and(next.value, month, Numbers::plus), count);
        }
        Value gain =
                first.value.and(next.value, month, (old, other) -> this == PEAK ? other.minus(old) : old.minus(other));
        Grain grain = gain.grain();
        BitSet better = first.count.by(grain, month).numbers().positive();
        better.flip(0, gain.numbers().size());
        better.or(gain.numbers().positive());
        better.and(next.count.by(grain, month).numbers().positive());
        Numbers best = next.value
                .by(grain, month)
                .numbers()
                .or(better, first.value.by(grain, month).numbers());
        return new Tally(gain.with(best).setIn((better.get(0) ? next : first).value.when()), count);
    }

    Value of(List<Tally> all, ClockMonth month) {
        Tally whole = all.stream().reduce(Tally.NONE, (first, next) -> add(first, next, month));
        return switch (this) {
            case MEAN -> whole.value.and(whole.count, month, Numbers::over);
            case COUNT -> whole.count;
            default -> whole.value;
        };
    }
}
