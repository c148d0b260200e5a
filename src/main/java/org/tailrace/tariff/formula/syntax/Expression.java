package org.tailrace.tariff.formula.syntax;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;

/** A formula as it was written. Its {@code toString} is the same however it was spaced. */
public sealed interface Expression {
    /** {@code value} is in the unit as written. */
    record Literal(BigDecimal value, Unit unit, String text) implements Expression {
        @Override
        public String toString() {
            return text;
        }
    }

    record Name(String name) implements Expression {
        @Override
        public String toString() {
            return name;
        }
    }

    /** An operator is a function too, named by its sign. */
    record Call(String function, List<Expression> arguments) implements Expression {
        @Override
        public String toString() {
            return arguments.stream().map(Expression::toString).collect(joining(", ", function + "(", ")"));
        }
    }
}
