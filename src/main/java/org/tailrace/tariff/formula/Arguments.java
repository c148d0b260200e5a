package org.tailrace.tariff.formula;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Spelling;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.Type.Sort;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Expression;
import org.tailrace.tariff.formula.syntax.Expression.Call;
import org.tailrace.tariff.formula.syntax.Expression.Literal;
import org.tailrace.tariff.formula.syntax.Expression.Name;
import org.tailrace.tariff.formula.syntax.Unit;

/** One call of a function while it is checked. Each method refuses an argument that is not what it asks for. */
record Arguments(Checker checker, Call call) {
    int size() {
        return call.arguments().size();
    }

    Expression written(int index) {
        return call.arguments().get(index);
    }

    Node any(int index) {
        return checker.check(written(index));
    }

    Node number(int index) {
        return require(any(index), Sort.NUMBER, call.function());
    }

    List<Node> numbers() {
        return IntStream.range(0, size()).mapToObj(this::number).toList();
    }

    Node condition(int index) {
        return require(any(index), Sort.CONDITION, call.function());
    }

    /** One that may be left out, and then always holds. */
    Node conditionIfAny(int index) {
        return index < size() ? condition(index) : Node.ALWAYS;
    }

    /** A whole number, written as such. */
    static int whole(Expression written, int least, int most, String what) {
        if (written instanceof Literal literal
                && literal.text().matches("\\d{1,3}")
                && literal.value().intValue() >= least
                && literal.value().intValue() <= most) {
            return literal.value().intValue();
        }
        throw new BadFormula(what + " must be a whole number from " + least + " to " + most + ", written as such.");
    }

    static String oneOf(Expression written, Collection<String> choices, String what) {
        if (written instanceof Name name && choices.contains(name.name())) {
            return name.name();
        }
        throw new BadFormula(
                "There is no " + what + " \"" + written + "\"." + Spelling.suggest(written.toString(), choices)
                        + " It is one of: " + Decimals.firstFew(List.copyOf(choices), 20) + ".");
    }

    static Node require(Node node, Sort sort, String who) {
        Sort own = node.type().sort();
        if (own != sort && !node.type().uses(Use.GUESS)) {
            throw new BadFormula(who + " needs " + (sort == Sort.NUMBER ? "a number" : "a condition") + ", but "
                    + node.words(Binding.NAME) + " is "
                    + switch (own) {
                        case NUMBER -> "a number. Compare it with something, as in `x > 0`.";
                        case CONDITION -> "a condition. Write if(condition, this, otherwise).";
                        case CHOICE -> "a choice. Compare it with one of its words, as in `delivery = transmission`.";
                    });
        }
        return node;
    }

    /** Refuses what has no value for each interval of a grain, or of a finer one. */
    void requireBy(Grain least, Node node, Type type) {
        if (least.isFinerThan(type.grain()) && !type.uses(Use.GUESS)) {
            throw new BadFormula(call.function() + " needs something " + least + " or finer" + ", but "
                    + node.words(Binding.NAME) + " is " + type.grain() + ".");
        }
    }

    void requireMonthly(Node node) {
        if (node.type().grain() != Grain.MONTH) {
            throw new BadFormula(call.function() + " needs one value for the month, but " + node.words(Binding.NAME)
                    + " is " + node.type().grain() + ". Take its sum, mean or peak.");
        }
    }

    static void requireScope(Node node, Scope narrowest, String who) {
        if (node.type().scope().compareTo(narrowest) > 0) {
            throw new BadFormula(who + " needs a quantity " + narrowest + ", but " + node.words(Binding.NAME) + " is "
                    + node.type().scope()
                    + (node.type().scope() == Scope.POINT
                            ? ". Add the points up with sum_of_points."
                            : ". Add the contracts up with sum_of_pool."));
        }
    }

    /** The type of numbers that are added, compared or chosen among. */
    static Type alike(List<Node> nodes) {
        Node first = nodes.get(0);
        Type type = first.type();
        for (Node node : nodes) {
            Unit unit = node.type().unit();
            if (!type.unit().fits(unit)) {
                throw new BadFormula("The units do not fit: " + first.words(Binding.NAME) + " is " + type.unit()
                        + ", and " + node.words(Binding.NAME) + " is " + unit + "." + cure(type.unit(), unit));
            }
            first = type.unit().equals(Unit.ANY) ? node : first;
            type = type.and(node.type())
                    .in(type.unit().with(unit), type.total() || node.type().total());
        }
        Grain finest = type.grain();
        nodes.forEach(node -> requireUndivided(node, finest));
        return type;
    }

    /** A month's or an hour's energy would count in full in each of its shorter intervals. */
    static void requireUndivided(Node node, Grain needed) {
        Grain own = node.type().grain();
        if (node.type().total() && needed.isFinerThan(own)) {
            throw new BadFormula(Node.capitalized(node.words(Binding.NAME)) + " is a total " + own
                    + ", and would count in full in each " + needed.noun + ". "
                    + (own == Grain.MONTH
                            ? "Set it against a sum, or use a mean."
                            : "Set demands against each other, or read the meter with by_quarter."));
        }
    }

    static String cure(Unit one, Unit other) {
        if ((one.isDemand() && other.isEnergy()) || (one.isEnergy() && other.isDemand())) {
            return " demand(x) turns an interval's kWh into kW, and energy(x) its kW into kWh.";
        }
        if (one.dimension().months() != other.dimension().months()) {
            return " Multiply what is by the month by part_of_month.";
        }
        return one.isNumber() || other.isNumber()
                ? " Write a number with its unit, as in 500 kW, and give each rate and input its own."
                : "";
    }
}
