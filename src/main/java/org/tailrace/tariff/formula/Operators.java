package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ZERO;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Sort;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Expression.Literal;
import org.tailrace.tariff.formula.syntax.Unit;

/** Arithmetic, comparison and choice, interval by interval. */
final class Operators {
    private static final Map<String, String> COMPARISONS = Map.of(
            "=", "is", "<>", "is not", "<", "is below", "<=", "is at most", ">", "is above", ">=", "is at least");

    static final Node NOTHING = constant(new Literal(ZERO, Unit.ANY, "0"));

    private Operators() {}

    static void addTo(Functions table) {
        table.add("+", 2, 2, "a + b", given -> sum(given.numbers(), " plus ", Numbers::plus));
        table.add(
                "-",
                1,
                2,
                "a - b",
                given -> given.size() == 1 ? negated(given.number(0)) : sum(given.numbers(), " less ", Numbers::minus));
        table.add("*", 2, 2, "a * b", given -> times(given.number(0), given.number(1)));
        table.add(
                "/",
                2,
                2,
                "a / b",
                given -> over(given.number(0), given.number(1), given.checker().owner()));
        COMPARISONS
                .keySet()
                .forEach(sign -> table.add(sign, 2, 2, "a " + sign + " b", given -> comparison(sign, given)));
        table.add("not", 1, 1, "not a", given -> not(given.condition(0)));
        table.add("and", 2, 2, "a and b", given -> logic(given.condition(0), "and", given.condition(1)));
        table.add("or", 2, 2, "a or b", given -> logic(given.condition(0), "or", given.condition(1)));
        table.add("if", 3, Functions.MANY, "if(condition, this, otherwise)", given -> choice(given, 0));
    }

    static Node constant(Literal literal) {
        Value value =
                Value.of(Ratio.of(literal.value().movePointRight(literal.unit().shift())));
        return new Node(
                        Type.number(Scope.AREA, Grain.MONTH, literal.unit()).without(Use.OTHER_SCALE),
                        literal.text(),
                        place -> value)
                .binding(Binding.NAME);
    }

    static Node of(Type type, String words, Node left, Node right, BinaryOperator<Numbers> operation) {
        return new Node(type, words, place -> place.value(left).and(place.value(right), place.clock(), operation));
    }

    static Node of(Type type, String words, Node only, UnaryOperator<Numbers> operation) {
        return new Node(type, words, place -> {
            Value value = place.value(only);
            return value.with(operation.apply(value.numbers())).setIn(value.when());
        });
    }

    private static Node sum(List<Node> terms, String word, BinaryOperator<Numbers> operation) {
        String words = terms.get(0).words(Binding.SUM) + word + terms.get(1).words(Binding.PRODUCT);
        return of(Arguments.alike(terms), words, terms.get(0), terms.get(1), operation)
                .binding(Binding.SUM);
    }

    private static Node negated(Node node) {
        return of(node.type(), "minus " + node.words(Binding.NAME), node, Numbers::negate)
                .binding(Binding.PRODUCT);
    }

    static Node times(Node left, Node right) {
        String words = left.words(Binding.PRODUCT) + " times " + right.words(Binding.NAME);
        return of(product(left, right, left.unit().times(right.unit())), words, left, right, Numbers::times)
                .binding(Binding.PRODUCT);
    }

    static Node over(Node left, Node divisor, String formula) {
        Type type = product(left, divisor, left.unit().over(divisor.unit()));
        return new Node(type, left.words(Binding.PRODUCT) + " divided by " + divisor.words(Binding.NAME), place -> {
                    Value quotient = place.value(left).and(place.value(divisor), place.clock(), Numbers::over);
                    BitSet zeros = place.value(divisor)
                            .by(quotient.grain(), place.clock())
                            .numbers()
                            .nonZero();
                    zeros.flip(0, quotient.numbers().size());
                    return quotient.failingIn(
                            zeros,
                            first -> place.fault(
                                    divisor.type(),
                                    formula,
                                    quotient.grain(),
                                    first,
                                    "zero-divisor",
                                    "divides by " + divisor.words(Binding.NAME) + ", which is 0"));
                })
                .binding(Binding.PRODUCT);
    }

    private static Type product(Node left, Node right, Unit unit) {
        Type type = left.type().and(right.type());
        Stream.of(left, right)
                .filter(node -> node.type().grain().perHour > 0)
                .forEach(node -> Arguments.requireUndivided(node, type.grain()));
        return type.in(unit, left.type().total() || right.type().total());
    }

    private static Node comparison(String sign, Arguments given) {
        Node left = given.any(0);
        Optional<Node> choice = sign.matches("=|<>") ? left.is(given.written(1).toString()) : Optional.empty();
        if (choice.isPresent()) {
            return sign.equals("=") ? choice.get() : not(choice.get());
        }
        return comparison(Arguments.require(left, Sort.NUMBER, sign), sign, given.number(1));
    }

    static Node comparison(Node left, String sign, Node right) {
        String words = left.words(Binding.SUM) + " " + COMPARISONS.get(sign) + " " + right.words(Binding.SUM);
        return of(Arguments.alike(List.of(left, right)).as(Sort.CONDITION), words, left, right, (some, others) -> {
                    Numbers difference = some.minus(others);
                    BitSet holds = switch (sign) {
                        case ">", "<=" -> difference.positive();
                        case "<", ">=" -> difference.negate().positive();
                        default -> difference.nonZero();
                    };
                    if (sign.endsWith("=")) {
                        holds.flip(0, difference.size());
                    }
                    return Numbers.flags(difference.size(), holds);
                })
                .binding(Binding.COMPARISON);
    }

    static Node not(Node condition) {
        return new Node(
                        condition.type().as(Sort.CONDITION),
                        "not " + condition.words(Binding.NAME),
                        place -> Value.of(true).and(place.value(condition), place.clock(), Numbers::minus))
                .binding(Binding.COMPARISON);
    }

    /** The second condition is read only where the first leaves the answer open. */
    static Node logic(Node first, String word, Node second) {
        Node choice = word.equals("and") ? choice(first, second, NOTHING) : choice(first, Node.ALWAYS, second);
        return new Node(
                first.type().and(second.type()).as(Sort.CONDITION),
                first.words(Binding.COMPARISON) + " " + word + " " + second.words(Binding.COMPARISON),
                place -> place.value(choice));
    }

    private static Node choice(Arguments given, int from) {
        if (given.size() % 2 == 0) {
            throw new BadFormula(
                    "if takes pairs of a condition and its value, and then the value for every other case.");
        }
        return from == given.size() - 1
                ? given.number(from)
                : choice(given.condition(from), given.number(from + 1), choice(given, from + 2));
    }

    /** What is missing for the value that is not chosen holds nothing. */
    static Node choice(Node condition, Node then, Node otherwise) {
        Type type = Arguments.alike(List.of(then, otherwise)).and(condition.type());
        Stream.of(then, otherwise).forEach(node -> Arguments.requireUndivided(node, type.grain()));
        return new Node(
                type,
                then.words(Binding.SUM) + " if " + condition.words() + "; otherwise " + otherwise.words(),
                place -> {
                    ClockMonth month = place.clock();
                    Value asked = place.value(condition).by(type.grain(), month);
                    BitSet yes = asked.holding();
                    BitSet no = (BitSet) yes.clone();
                    no.flip(0, asked.numbers().size());
                    asked.faults().values().forEach(no::andNot);
                    Value chosen = (yes.isEmpty() ? Value.NOTHING : place.value(then)).by(type.grain(), month);
                    Value other = (no.isEmpty() ? Value.NOTHING : place.value(otherwise)).by(type.grain(), month);
                    return chosen.or(yes, other.in(no), month)
                            .from(asked, month)
                            .setIn(yes.isEmpty() ? other.when() : chosen.when());
                });
    }
}
