package org.tailrace.tariff.metering;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.model.Service;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;

/**
 * A customer's point, for a charge that it pays there once, however many of its contracts have the point.
 *
 * @param billing the view in which a figure that any of those contracts varies applies
 * @param contract the first that qualifies, which carries the line
 * @param point that contract's row, with the share of all that qualify
 */
public record CustomerPoint(Billing billing, Contract contract, Point point) {
    /** Each point that qualifies under any of the contracts, which are given in order of precedence. */
    public static List<CustomerPoint> of(
            Billing billing, List<Contract> contracts, BiPredicate<Contract, Point> qualifies) {
        Map<String, List<Contract>> having = new HashMap<>();
        Map<String, List<CustomerPoint>> qualifying = new LinkedHashMap<>();
        for (Contract contract : contracts) {
            for (Point point : billing.points(contract)) {
                having.computeIfAbsent(point.id(), unused -> new ArrayList<>()).add(contract);
                if (qualifies.test(contract, point)) {
                    qualifying
                            .computeIfAbsent(point.id(), unused -> new ArrayList<>())
                            .add(new CustomerPoint(billing, contract, point));
                }
            }
        }
        return qualifying.values().stream()
                .map(rows -> {
                    CustomerPoint first = rows.get(0);
                    BigDecimal share = pooledShare(rows, row -> row.contract, row -> row.point);
                    return new CustomerPoint(
                            billing.pooling(requireNonNull(having.get(first.point.id()))),
                            first.contract,
                            first.point.withShare(share));
                })
                .toList();
    }

    /**
     * One customer's share of a point. Its contracts of one service divide the point, so their shares add up; those of
     * different services describe the same load, so the largest counts. A row with no share has all of it.
     */
    public static BigDecimal shareOf(List<Tenure> rows) {
        return pooledShare(rows, Tenure::contract, Tenure::point);
    }

    /** The same of one of the point's meters, of which its factor may take only a part. */
    public static BigDecimal shareOf(List<Tenure> rows, String meter) {
        return shareOf(rows)
                .multiply(Collections.max(
                        rows.stream().map(row -> row.point().partOf(meter)).toList()));
    }

    private static <T> BigDecimal pooledShare(List<T> rows, Function<T, Contract> contract, Function<T, Point> point) {
        if (rows.size() == 1) {
            return point.apply(rows.get(0)).sharePct();
        }
        if (!rows.stream().map(point).allMatch(Point::statesShare)) {
            return Point.WHOLE;
        }
        Map<String, BigDecimal> byService = new HashMap<>();
        rows.forEach(row ->
                byService.merge(contract.apply(row).service(), point.apply(row).sharePct(), BigDecimal::add));
        return Collections.max(byService.values());
    }

    /** Whether a point is on one of the customer's contracts of a service, on any of these days. */
    public static boolean isOn(Billing billing, Service service, Point point) {
        return billing.registers().tenures().ofPoint(point.id()).stream()
                .anyMatch(tenure -> tenure.contract().is(service)
                        && tenure.contract().customer().equals(billing.customer())
                        && tenure.hoursIn(billing.month()).intersects(billing.hours()));
    }

    /** Holds the invoice of a contract that bills by its points, if it has none of the kind in the month. */
    public static void requireAny(Billing billing, Contract contract, Predicate<Point> billed, String kind) {
        if (billing.points(contract).stream().noneMatch(billed)) {
            billing.hold(
                    contract,
                    "no-point",
                    contract.id() + " has no " + kind + " in " + billing.month()
                            + ", so there is nothing to bill it on. Load its points, or end the contract with `to`.");
        }
    }
}
