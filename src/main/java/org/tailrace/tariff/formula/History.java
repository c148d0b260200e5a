package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Finding;
import org.tailrace.model.Measure;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Metering;
import org.tailrace.tariff.formula.syntax.Unit;

/**
 * A named quantity that is looked back on, directly or not. Its name is also a column of {@code monthly}, and a figure
 * there takes the place of its formula for that month, wherever it is named.
 *
 * @param computed what the formula gives
 */
record History(Quantity quantity, Node computed) {
    static final String IN_DOUBT = "totals-disagree";

    DeclaredInput column() {
        Unit unit = computed.unit();
        return new DeclaredInput(
                quantity.name(),
                quantity.title(),
                computed.type().scope().holder(),
                false,
                unit.equals(Unit.ANY) ? "" : unit.label(),
                true,
                true);
    }

    Optional<Value> given(Place place) {
        List<Sourced> figures = figures(place);
        if (figures.size() > 1) {
            return Optional.of(inDoubt(
                    place,
                    "is given twice, for a contract and for its renewal ("
                            + figures.get(0).source() + "; " + figures.get(1).source()
                            + "). Give the whole month's figure under one of them, and CLEAR the other."));
        }
        return figures.stream()
                .findFirst()
                .map(figure -> contradiction(place, figure)
                        .orElseGet(
                                () -> Operands.figure(place, quantity.title(), computed.unit(), Optional.of(figure))));
    }

    /** No bill of any month may rest on a figure that the inputs of a month under the tariff contradict. */
    private Optional<Value> contradiction(Place place, Sourced figure) {
        Member member = place.member();
        if (member.isHistory()
                || member.month().isBefore(member.evaluation().formulas().firstMonth())) {
            return Optional.empty();
        }
        Value value = place.whole(computed);
        BigDecimal own = value.number()
                .times(ONE.movePointLeft(computed.unit().shift()))
                .rounded(Math.max(0, figure.value().scale()));
        return value.failed() || own.compareTo(figure.value()) == 0
                ? Optional.empty()
                : Optional.of(inDoubt(
                        place,
                        "comes to " + Step.shown(value.number(), computed.type()) + ", but " + figure.source()
                                + " says " + Decimals.grouped(figure.value())
                                + ". Correct one of them, or CLEAR the monthly figure."
                                + (own.signum() == 0
                                        ? " If that month is from before Tailrace, begin the tariff after it."
                                        : "")));
    }

    private Value inDoubt(Place place, String why) {
        Scope scope = computed.type().scope();
        return Value.NOTHING.lacking(List.of(new Finding(
                scope == Scope.AREA ? "" : place.terms().id(),
                IN_DOUBT,
                quantity.name() + " of " + place.idOf(scope) + " for " + place.clock() + " " + why)));
    }

    private List<Sourced> figures(Place place) {
        Measure measure = new Measure(quantity.name());
        Metering metering = place.part().metering();
        Member member = place.member();
        return switch (computed.type().scope()) {
            case AREA ->
                metering.monthly(place.idOf(Scope.AREA), measure).stream().toList();
            case POINT -> metering.monthly(place.point(), measure).stream().toList();
            case CONTRACT ->
                Stream.concat(member.contracts().stream().map(Contract::id), member.heirs().stream())
                        .distinct()
                        .flatMap(id -> metering.monthly(id, measure).stream())
                        .toList();
        };
    }
}
