package org.tailrace.tariff.formula;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tailrace.tariff.formula.syntax.Unit;

/**
 * All that is known of a formula before any month is billed.
 *
 * @param total whether it is energy or dollars that add up over its interval, and so cannot stand for a shorter one
 */
record Type(Sort sort, Scope scope, Grain grain, Unit unit, boolean total, Set<Use> uses) {
    /** A condition is computed as 1 or 0. */
    enum Sort {
        NUMBER,
        CONDITION,
        CHOICE
    }

    /** What it rests on, directly or not. */
    enum Use {
        LOAD_READINGS,
        GENERATOR_READINGS,
        /** Those of a point that is not yet known to be a load or a generator. */
        READINGS,
        CHARGES,
        POOL,
        RESERVATIONS,
        /** A figure in MW, MWh or $/MWh. */
        OTHER_SCALE,
        /** A quantity that rests on its own past, before its type is known. */
        GUESS
    }

    static Type number(Scope scope, Grain grain, Unit unit) {
        return new Type(
                Sort.NUMBER,
                scope,
                grain,
                unit,
                false,
                unit.shift() == 0 || unit.isPercent() ? Set.of() : Set.of(Use.OTHER_SCALE));
    }

    static Type condition(Scope scope, Grain grain) {
        return number(scope, grain, Unit.NUMBER).as(Sort.CONDITION);
    }

    /** Of something that is computed from both. It has the sort and unit of this one. */
    Type and(Type other) {
        Set<Use> both = new HashSet<>(uses);
        both.addAll(other.uses);
        return new Type(
                sort,
                Collections.max(List.of(scope, other.scope)),
                Collections.max(List.of(grain, other.grain)),
                unit,
                total,
                both);
    }

    Type as(Sort other) {
        return new Type(other, scope, grain, Unit.NUMBER, false, uses);
    }

    Type of(Scope other) {
        return new Type(sort, other, grain, unit, total, uses);
    }

    Type by(Grain other) {
        return new Type(sort, scope, other, unit, total, uses);
    }

    Type in(Unit other, boolean isTotal) {
        return new Type(sort, scope, grain, other, isTotal && other.accrues(), uses);
    }

    Type using(Use more) {
        return and(new Type(sort, scope, grain, unit, total, Set.of(more)));
    }

    Type without(Use... some) {
        Set<Use> rest = new HashSet<>(uses);
        List.of(some).forEach(rest::remove);
        return new Type(sort, scope, grain, unit, total, rest);
    }

    /** As another month or the pool sees it: this member's own readings and charges of the month are no part of that. */
    Type fromElsewhere() {
        return without(Use.READINGS, Use.LOAD_READINGS, Use.GENERATOR_READINGS, Use.CHARGES);
    }

    boolean uses(Use use) {
        return uses.contains(use);
    }

    /** {@code of each contract, by the month, in kW}. */
    @Override
    public String toString() {
        return scope + ", " + grain + ", " + (sort == Sort.NUMBER ? unit : "yes or no");
    }
}
