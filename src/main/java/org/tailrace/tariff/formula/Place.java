package org.tailrace.tariff.formula;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Finding;
import org.tailrace.model.Point;
import org.tailrace.tariff.Billing;

/** Where a formula is computed: a member's month, or one of its points', under the terms and rates of one of its parts. */
final class Place {
    private final Subject subject;
    private final Billing part;
    private final @Nullable Contract terms;

    /** The whole of it. A shared point is computed whole, so that sharing it moves no money. */
    private final @Nullable Point point;

    private final BigDecimal sharePct;
    private final Map<Node, Value> known = new HashMap<>();

    /** Without terms it is the area's, in a month in which the customer is no member. */
    Place(Subject subject, Billing part, @Nullable Contract terms, @Nullable Point point) {
        this.subject = subject;
        this.part = part;
        this.terms = terms;
        this.point = point == null ? null : point.withShare(Point.WHOLE);
        this.sharePct = point == null ? Point.WHOLE : point.sharePct();
    }

    Value value(Node node) {
        if (point != null && node.type().scope() != Scope.POINT) {
            return as(Scope.CONTRACT).value(node);
        }
        Value value = known.get(node);
        if (value == null) {
            try {
                value = node.compute(this);
            } catch (Numbers.TooLong e) {
                value = Value.NOTHING
                        .by(node.type().grain(), clock())
                        .lacking(List.of(e.as(node.words(Node.Binding.NAME))));
            }
            known.put(node, value);
        }
        return value;
    }

    /** What a quantity is over the whole month, whose parts may have other terms and rates than this one. */
    Value whole(Node node) {
        return as(node.type().scope()).subject.value(node);
    }

    /** The hours in which the quantities of a scope count. */
    BitSet hours(Scope scope) {
        return scope == Scope.AREA ? clock().allHours() : as(scope).subject.hours();
    }

    private Place as(Scope scope) {
        return point == null || scope == Scope.POINT
                ? this
                : member().itself().on(part.days()).orElseThrow();
    }

    /** Asks a rule for something on these days. Its holds become faults of the value. */
    Value ask(Function<Billing, Value> rule) {
        Billing.Attempt<Value> attempt = part.trial(rule);
        return attempt.value().lacking(attempt.missing());
    }

    /** Why a formula cannot be computed in an interval. One of the area's is the same for every member. */
    Finding fault(Type type, String formula, Grain grain, int interval, String code, String what) {
        String contract = type.scope() == Scope.AREA ? "" : terms().id();
        String whose =
                type.scope() == Scope.POINT ? " at " + point().id() : contract.isEmpty() ? "" : " for " + contract;
        return new Finding(
                contract,
                code,
                "The formula of " + formula + " " + what + whose + " " + grain.when(interval, clock())
                        + ". Correct its inputs, or say in the definition what holds then, with `if`.");
    }

    /** Works out once for all members what rests on no member's inputs. */
    <T> T once(List<Object> key, Supplier<T> work) {
        return part.computation().inputs().pool().once(key, work);
    }

    /** A step's title, which names its point. */
    String titled(String title) {
        return point == null ? title : title + " at " + point.id();
    }

    /** The id under which files give the figures of a scope. */
    String idOf(Scope scope) {
        return switch (scope) {
            case POINT -> point().id();
            case CONTRACT -> terms().id();
            case AREA -> clock().billingArea().id();
        };
    }

    /** The contract whose own rates apply. */
    String rateItem() {
        return terms == null ? member().id() : terms.id();
    }

    Subject subject() {
        return subject;
    }

    Member member() {
        return subject.member();
    }

    Billing part() {
        return part;
    }

    ClockMonth clock() {
        return part.month();
    }

    BigDecimal sharePct() {
        return sharePct;
    }

    boolean isGenerator() {
        return point != null && point.isGenerator();
    }

    Contract terms() {
        return requireNonNull(terms);
    }

    Point point() {
        return requireNonNull(point);
    }
}
