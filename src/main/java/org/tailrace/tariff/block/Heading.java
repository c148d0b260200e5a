package org.tailrace.tariff.block;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.model.Tenure;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.formula.Terms;
import org.tailrace.tariff.metering.CustomerPoint;

/**
 * What every charge states: its name, and who pays it when.
 *
 * @param conditions the value that each of some terms must have
 * @param points a flag of {@code points} that a point must have to count; empty if every load counts
 * @param charged a rate that says on which days it is in force; null if on all
 */
public record Heading(
        ChargeType type,
        Set<String> services,
        Map<Term, String> conditions,
        String points,
        TimeOfUse season,
        @Nullable RateName charged) {

    /** Whether a contract pays it in a part of the month. */
    public boolean appliesTo(Billing part, Contract contract) {
        return services.contains(contract.service())
                && season.touches(part.month().yearMonth().getMonth())
                && (charged == null
                        || part.rates()
                                .find(charged, contract, part.month().yearMonth())
                                .filter(rate -> rate.is("yes"))
                                .isPresent())
                && meets(conditions, part, contract);
    }

    /** Whether each of some terms has its value in a contract. */
    public static boolean meets(Map<Term, String> conditions, Billing part, Contract contract) {
        return conditions.entrySet().stream()
                .allMatch(each -> Terms.word(part, contract, contract.entry(), each.getKey())
                        .equals(each.getValue()));
    }

    List<Billing> parts(Billing month, Contract contract) {
        return month.parts(contract).stream()
                .filter(part -> appliesTo(part, part.termsOf(contract)))
                .toList();
    }

    /** Applies a rule to each part in which it is paid, with the contract's terms of that part. */
    void forEachPart(Billing month, Contract contract, BiConsumer<Billing, Contract> rule) {
        parts(month, contract).forEach(part -> rule.accept(part, part.termsOf(contract)));
    }

    /** The points that it falls on. A contract with no load point in the whole month is held. */
    List<Point> points(Billing part, Contract contract) {
        if (part.registers().points(contract.id(), part.month().yearMonth()).stream()
                .noneMatch(Point::isLoad)) {
            CustomerPoint.requireAny(part, contract, Point::isLoad, "load point");
        }
        return part.loadPoints(contract).stream().filter(this::fallsOn).toList();
    }

    private boolean fallsOn(Point point) {
        return point.isLoad() && (points.isEmpty() || point.entry().flag(points));
    }

    /** For a charge on a point's readings, which two contracts must not both pay. */
    List<PointCharge> at(Tenure tenure) {
        return fallsOn(tenure.point()) ? List.of(PointCharge.perContract(type.name())) : List.of();
    }

    /** Its limits, as sentences that each start with a space. */
    public String describe(Function<RateName, String> figures) {
        return (season.name().isEmpty() ? "" : " Only in the season " + season.name() + ".")
                + (points.isEmpty() ? "" : " Only at points whose " + points + " is yes.")
                + conditions.entrySet().stream()
                        .map(each ->
                                " Only for contracts whose " + each.getKey().column() + " is " + each.getValue() + ".")
                        .collect(joining())
                + (charged == null ? "" : " In force: " + figures.apply(charged) + ".");
    }
}
