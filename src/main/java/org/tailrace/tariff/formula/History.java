package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
            return Optional.of(Value.NOTHING.lacking(List.of(new Finding(
                    place.terms().id(),
                    "totals-disagree",
                    name(place) + " is given for its renewal too ("
                            + figures.get(0).source() + "; " + figures.get(1).source() + "). CLEAR one of them."))));
        }
        return figures.stream()
                .findFirst()
                .map(figure -> Operands.figure(place, quantity.title(), computed.unit(), Optional.of(figure)));
    }

    /** A month that is billed must not rest on a figure that its own inputs contradict. */
    void requireAgreement(Member member) {
        for (Subject subject : member.subjects(computed.type().scope())) {
            Place place = subject.places().get(0);
            for (Sourced figure : figures(place)) {
                Value value = subject.value(computed);
                BigDecimal own = value.number()
                        .times(ONE.movePointLeft(computed.unit().shift()))
                        .rounded(Math.max(0, figure.value().scale()));
                if (!value.failed() && own.compareTo(figure.value()) != 0) {
                    member.billing()
                            .hold(
                                    place.terms(),
                                    "totals-disagree",
                                    name(place) + " comes to " + Step.shown(value.number(), computed.type()) + ", but "
                                            + figure.source() + " says " + Decimals.grouped(figure.value())
                                            + ". Correct one of them, or CLEAR the monthly figure.");
                }
            }
        }
    }

    private List<Sourced> figures(Place place) {
        Measure measure = new Measure(quantity.name());
        Metering metering = place.part().metering();
        Function<List<String>, List<Sourced>> under = ids -> ids.stream()
                .flatMap(id -> metering.monthly(id, measure).stream())
                .toList();
        return switch (computed.type().scope()) {
            case AREA -> under.apply(List.of(place.idOf(Scope.AREA)));
            case POINT -> metering.monthly(place.point(), measure).stream().toList();
            case CONTRACT ->
                Optional.of(under.apply(place.member().contracts().stream()
                                .map(Contract::id)
                                .toList()))
                        .filter(own -> !own.isEmpty())
                        .orElseGet(() -> under.apply(place.member().heirs()));
        };
    }

    private String name(Place place) {
        return quantity.name() + " of " + place.idOf(computed.type().scope()) + " for " + place.clock();
    }
}
