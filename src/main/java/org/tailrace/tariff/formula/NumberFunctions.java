package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Expression;
import org.tailrace.tariff.formula.syntax.Expression.Literal;
import org.tailrace.tariff.formula.syntax.Unit;

/** The functions of one interval's numbers: least and greatest, rounding, roots, blocks and tables. */
final class NumberFunctions {
    private static final int MOST_DECIMALS = 12;

    private NumberFunctions() {}

    static void addTo(Functions table) {
        table.add(
                "max",
                2,
                Functions.MANY,
                "max(a, b, …), or peak(x) for the month's highest",
                given -> extreme(given.numbers(), "greater", "greatest", Numbers::max));
        table.add(
                "min",
                2,
                Functions.MANY,
                "min(a, b, …), or lowest(x) for the month's lowest",
                given -> extreme(given.numbers(), "lesser", "least", Numbers::min));
        table.add("abs", 1, 1, "abs(x)", given -> {
            Node node = given.number(0);
            return Operators.of(
                    node.type(),
                    "the size of " + node.words(Binding.NAME),
                    node,
                    numbers -> numbers.max(numbers.negate()));
        });
        table.add("round", 1, 2, "round(x, 2) or round(x, 1 MW)", given -> rounded(given, RoundingMode.HALF_UP, ""));
        table.add(
                "round_up",
                1,
                2,
                "round_up(x, 2) or round_up(x, 1 MW)",
                given -> rounded(given, RoundingMode.UP, " up"));
        table.add(
                "round_down",
                1,
                2,
                "round_down(x, 2) or round_down(x, 1 MW)",
                given -> rounded(given, RoundingMode.DOWN, " down"));
        table.add("sqrt", 2, 2, "sqrt(x, decimals)", NumberFunctions::root);
        table.add("require", 2, 2, "require(condition, x)", given -> {
            Node condition = given.condition(0);
            Node node = given.number(1);
            Arguments.requireUndivided(node, condition.type().grain());
            Node checked = unless(
                    Operators.not(condition), node, given, "requires that " + condition.words() + ", which is not so");
            return new Node(
                    checked.type(),
                    node.words(Binding.SUM) + ", with the bill held unless " + condition.words(),
                    place -> place.value(checked));
        });
        table.add("block", 3, 3, "block(x, from, to)", NumberFunctions::block);
        table.add("lookup", 3, Functions.MANY, "lookup(x, from, value, from, value, …)", NumberFunctions::lookup);
    }

    private static Node extreme(List<Node> nodes, String ofTwo, String ofMore, BinaryOperator<Numbers> operation) {
        List<String> each = nodes.stream().map(node -> node.words(Binding.SUM)).toList();
        String word = nodes.size() == 2 ? ofTwo : ofMore;
        String words = "the " + word + " of " + String.join(", ", each.subList(0, each.size() - 1))
                + (nodes.size() == 2 ? " and " : ", and ") + each.get(each.size() - 1);
        return new Node(
                Arguments.alike(nodes),
                words,
                place -> nodes.stream()
                        .map(place::value)
                        .reduce((some, more) -> some.and(more, place.clock(), operation))
                        .orElseThrow());
    }

    private static Node rounded(Arguments given, RoundingMode mode, String direction) {
        Node node = given.number(0);
        Expression to = given.size() == 1 ? new Literal(ZERO, Unit.ANY, "0") : given.written(1);
        if (to instanceof Literal literal && literal.text().matches("[\\d,]+")) {
            int decimals = decimals(node, to);
            return Operators.of(
                    node.type(),
                    node.words(Binding.NAME) + " rounded" + direction + " to " + places(decimals),
                    node,
                    numbers -> numbers.each(value -> value.numerator().divide(value.denominator(), decimals, mode)));
        }
        Node step = to instanceof Literal literal ? Operators.constant(literal) : given.number(1);
        Type type = Arguments.alike(List.of(node, step));
        Node steps = Operators.over(node, step, given.checker().owner());
        return Operators.of(
                type,
                node.words(Binding.NAME) + " rounded" + direction + " to a multiple of " + step.words(Binding.NAME),
                steps,
                step,
                (count, size) -> count.each(value -> value.numerator().divide(value.denominator(), 0, mode))
                        .times(size));
    }

    /** Decimals count in $, kW and kWh, which would surprise whoever thinks of the figure in MW or $/MWh. */
    private static int decimals(Node node, Expression written) {
        if (node.type().uses(Use.OTHER_SCALE)
                && (node.unit().dimension().kw() != 0 || node.unit().shift() != 0)
                && !node.unit().isPercent()) {
            throw new BadFormula(
                    Node.capitalized(node.words(Binding.NAME))
                            + " rests on figures of several sizes, such as MWh and kWh, so a count of decimals is unclear. Round it to a step, as in round(x, $0.01/MWh).");
        }
        return Arguments.whole(written, 0, MOST_DECIMALS, "The count of decimals");
    }

    private static String places(int decimals) {
        return decimals == 0 ? "a whole number" : Decimals.count(decimals, "decimal");
    }

    private static Node root(Arguments given) {
        Node node = given.number(0);
        int decimals = Arguments.whole(given.written(1), 0, MOST_DECIMALS, "The count of decimals");
        Unit unit = node.unit()
                .root()
                .orElseThrow(() -> new BadFormula("sqrt needs a square, such as kW * kW, but "
                        + node.words(Binding.NAME) + " is " + node.unit() + "."));
        String formula = given.checker().owner();
        return new Node(
                node.type().in(unit, node.type().grain() != Grain.MONTH),
                "the square root of " + node.words(Binding.NAME) + ", to " + places(decimals),
                place -> {
                    Value square = place.value(node);
                    return square.with(square.numbers().each(value -> root(value, decimals)))
                            .failingIn(
                                    square.numbers().negate().positive(),
                                    first -> place.fault(
                                            node.type(),
                                            formula,
                                            square.grain(),
                                            first,
                                            "out-of-range",
                                            "takes the root of a negative number"));
                });
    }

    /** Twice the root, cut to a whole number, tells exactly which way a half goes. */
    private static BigDecimal root(Ratio square, int decimals) {
        BigInteger twice = square.numerator()
                .abs()
                .movePointRight(2 * decimals)
                .multiply(BigDecimal.valueOf(4))
                .divide(square.denominator(), 0, RoundingMode.DOWN)
                .toBigInteger()
                .sqrt();
        return new BigDecimal(twice.add(BigInteger.ONE).shiftRight(1), decimals);
    }

    private static Node block(Arguments given) {
        List<Node> nodes = given.numbers();
        Node from = nodes.get(1);
        Node to = nodes.get(2);
        Node part = new Node(
                Arguments.alike(nodes),
                "",
                place -> place.value(nodes.get(0))
                        .and(place.value(to), place.clock(), Numbers::min)
                        .and(
                                place.value(from),
                                place.clock(),
                                (reached, start) -> reached.max(start).minus(start)));
        Node checked =
                unless(Operators.comparison(to, "<", from), part, given, "has a block that ends below its start");
        return new Node(
                part.type(),
                "the part of " + nodes.get(0).words(Binding.NAME) + " between " + from.words(Binding.NAME) + " and "
                        + to.words(Binding.NAME),
                place -> place.value(checked));
    }

    private static Node lookup(Arguments given) {
        if (given.size() % 2 == 0) {
            throw new BadFormula(
                    "lookup takes what is looked up, and then pairs of the lowest figure of a step and its value.");
        }
        List<Node> nodes = given.numbers();
        Node key = nodes.get(0);
        Node table = unless(
                Operators.comparison(key, "<", nodes.get(1)), nodes.get(2), given, "looks up a figure below its table");
        StringJoiner words = new StringJoiner("; ", "by " + key.words(Binding.NAME) + ": ", "");
        for (int row = 1; row < nodes.size(); row += 2) {
            words.add("from " + nodes.get(row).words(Binding.SUM) + ", "
                    + nodes.get(row + 1).words(Binding.SUM));
            if (row > 1) {
                table = Operators.choice(Operators.comparison(key, ">=", nodes.get(row)), nodes.get(row + 1), table);
                table = unless(
                        Operators.comparison(nodes.get(row), "<=", nodes.get(row - 2)),
                        table,
                        given,
                        "has a table whose steps do not rise");
            }
        }
        Node whole = table;
        return new Node(whole.type(), words.toString(), place -> place.value(whole));
    }

    /** A node that fails wherever a condition holds. */
    private static Node unless(Node wrong, Node node, Arguments given, String what) {
        String formula = given.checker().owner();
        return new Node(node.type().and(wrong.type()), node.words(), place -> {
            Value value = place.value(wrong).and(place.value(node), place.clock(), (unused, own) -> own);
            return value.failingIn(
                    place.value(wrong).by(value.grain(), place.clock()).holding(),
                    first -> place.fault(wrong.type(), formula, value.grain(), first, "out-of-range", what));
        });
    }
}
