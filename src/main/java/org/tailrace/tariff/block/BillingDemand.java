package org.tailrace.tariff.block;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Figure;
import org.tailrace.model.Holder;
import org.tailrace.model.Point;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.formula.Formulas;
import org.tailrace.tariff.formula.Node;
import org.tailrace.tariff.formula.Operands;

/** The kW that a tariff bills: a measured or agreed demand, and then its rules in order. */
public record BillingDemand(String name, DemandMeasure measure, List<DemandRule> rules) {

    /** {@code point} is empty for the demand of a whole contract. */
    record Billed(String point, PointShare share, BigDecimal kw, String reason, List<Figure> figures) {}

    /** One for each of the points, or one for the contract. */
    List<Billed> of(Billing part, Contract contract, List<Point> points) {
        return measure.isOfPoint()
                ? points.stream().map(point -> of(part, contract, point)).toList()
                : List.of(of(part, contract, (Point) null));
    }

    /** At the points on which a charge falls. */
    List<Billed> under(Heading heading, Billing part, Contract contract) {
        return of(part, contract, measure.isOfPoint() ? heading.points(part, contract) : List.of());
    }

    Billed of(Billing part, Contract contract, @Nullable Point point) {
        DemandRule.Work work = new DemandRule.Work(part, contract, point, measure.of(part, contract, point));
        rules.forEach(rule -> rule.apply(work));
        return new Billed(
                point == null ? "" : point.id(), PointShare.of(point), work.kw, work.reason.toString(), work.figures);
    }

    /** It and the demands that it is set against. */
    public Stream<BillingDemand> withOthers() {
        return Stream.concat(
                Stream.of(this),
                rules.stream()
                        .flatMap(rule -> Stream.ofNullable(
                                rule instanceof DemandRule.Floor floor
                                        ? floor.of()
                                        : rule instanceof DemandRule.Above above ? above.other() : null))
                        .flatMap(BillingDemand::withOthers));
    }

    List<PointCharge> chargesAt(Heading heading, Tenure tenure) {
        return measure instanceof DemandMeasure.Contracted ? List.of() : heading.at(tenure);
    }

    Set<String> areaInputs() {
        return withOthers()
                        .anyMatch(each -> each.measure instanceof DemandMeasure.SystemPeak
                                || each.measure instanceof DemandMeasure.TwelveCp)
                ? Set.of("load_kwh")
                : Set.of();
    }

    public String describe(Function<RateName, String> figures) {
        return measure.describe(figures)
                + rules.stream().map(rule -> " " + rule.describe(figures)).collect(joining());
    }

    /** For a formula that names it. */
    public Node asNode(Formulas formulas, String title) {
        areaInputs().forEach(input -> formulas.reads(Holder.AREA, input, false));
        return Operands.demand(title, measure.isOfPoint(), (part, terms, point) -> {
            Billed billed = of(part, terms, point);
            return new Operands.Measured(billed.kw, billed.reason, billed.figures);
        });
    }
}
