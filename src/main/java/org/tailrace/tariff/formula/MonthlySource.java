package org.tailrace.tariff.formula;

import java.util.List;
import java.util.Optional;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.Measure;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.MeterPlan;
import org.tailrace.tariff.Metering;
import org.tailrace.tariff.formula.syntax.Unit;

/** A column of {@code monthly}, as a formula reads it. */
record MonthlySource(DeclaredInput input, Unit unit) {
    Node node() {
        Scope scope = Scope.of(input.holder());
        return Node.named(Type.number(scope, Grain.MONTH, unit).in(unit, true), input.title(), place -> {
                    List<Sourced> figures = figures(place);
                    return Operands.figure(
                                    place, input.title(), unit, figures.stream().findFirst())
                            .lacking(fault(place, figures).stream().toList());
                })
                .givenIf(new Node(
                        Type.condition(scope, Grain.MONTH),
                        "",
                        place -> Value.of(!figures(place).isEmpty())));
    }

    /** In the month of a renewal, it may be given for either contract. */
    private List<Sourced> figures(Place place) {
        Metering metering = place.part().metering();
        Measure measure = new Measure(input.column());
        return switch (input.holder()) {
            case POINT -> metering.monthly(place.point(), measure).stream().toList();
            case AREA -> metering.monthly(idOf(place), measure).stream().toList();
            default ->
                place.member().contracts().stream()
                        .flatMap(contract -> metering.monthly(contract.id(), measure).stream())
                        .toList();
        };
    }

    private Optional<Finding> fault(Place place, List<Sourced> figures) {
        String contract = input.holder() == Holder.AREA ? "" : place.member().id();
        String name = input.column() + " of " + idOf(place) + " for " + place.clock();
        if (figures.isEmpty()) {
            String unitWords = unit.label().isEmpty() ? "" : ", " + unit;
            return Optional.of(new Finding(
                            contract,
                            "missing-month",
                            "No " + name + ". Load it in a monthly file" + unitWords + " (0 if there was none)."))
                    .filter(unused -> !input.optional());
        }
        if (figures.size() > 1) {
            return Optional.of(new Finding(
                    contract,
                    "totals-disagree",
                    name + " is given for its renewal too (" + figures.get(0).source() + "; "
                            + figures.get(1).source()
                            + "). Give the whole month's figure for one of them, and CLEAR the other."));
        }
        boolean changesHands = input.holder() == Holder.POINT
                && unit.accrues()
                && figures.get(0).value().signum() != 0
                && !MeterPlan.ofHistory(place.part().registers(), place.point(), place.clock())
                        .hours()
                        .equals(place.subject().hours());
        return Optional.of(
                        new Finding(
                                contract,
                                "shared-point",
                                name
                                        + " is the whole month's, but the point changes hands in it. Set it to 0, and bill each customer's part with an adjustment event."))
                .filter(unused -> changesHands);
    }

    private String idOf(Place place) {
        return switch (input.holder()) {
            case POINT -> place.point().id();
            case AREA -> place.clock().billingArea().id();
            default -> place.member().id();
        };
    }
}
