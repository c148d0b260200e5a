package org.tailrace.tariff.demand;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.model.Registers;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.MeterPlan;

/**
 * Which points' past loads are a contract's, as things stand on the days being billed. A point that passes to another
 * contract of the provider takes its past with it. One that simply ends stays in the months that it was in.
 */
final class LoadHistory {
    private final Registers registers;
    private final Contract contract;
    private final Instant from;
    private final Instant until;
    private final List<String> lineage;
    private final SortedMap<String, Point> points = new TreeMap<>();
    private final Map<String, Instant> ended = new HashMap<>();

    LoadHistory(Billing billing, Contract contract) {
        this.registers = billing.registers();
        this.contract = contract;
        this.from = billing.days().start(contract.billingArea());
        this.until = billing.days().end(contract.billingArea());
        this.lineage = registers.renewals().lineage(contract).stream()
                .map(Contract::id)
                .toList();
        Map<String, Tenure> last = new HashMap<>();
        lineage.stream()
                .flatMap(id -> registers.tenures().ofContract(id).stream())
                .filter(tenure -> tenure.point().isLoad() && tenure.start().isBefore(until))
                .forEach(tenure ->
                        last.merge(tenure.point().id(), tenure, BinaryOperator.maxBy(comparing(Tenure::end))));
        last.values().stream()
                .filter(tenure -> !tenure.end().isAfter(from) && !wasTakenOver(tenure))
                .forEach(tenure -> {
                    points.put(tenure.point().id(), tenure.point());
                    ended.put(tenure.point().id(), tenure.end());
                });
        for (Point point : billing.loadPoints(contract)) {
            points.put(point.id(), point);
            ended.remove(point.id());
        }
    }

    /** A contract of another service that had the point all along, or renews one that did, takes nothing over. */
    private boolean wasTakenOver(Tenure last) {
        List<Tenure> all = tenuresOf(last.point().id());
        Instant lastHour = last.end().minusSeconds(1);
        return all.stream()
                .filter(next ->
                        !next.start().isBefore(last.end()) && next.start().isBefore(until))
                .anyMatch(next -> isOfService(next)
                        || all.stream().noneMatch(old -> old.covers(lastHour) && old.isLike(next.contract())));
    }

    /** The contract's id, then those of the contracts that it renews. */
    List<String> lineage() {
        return lineage;
    }

    Collection<Point> points() {
        return points.values();
    }

    Optional<Point> point(String id) {
        return points().stream()
                .filter(point -> registers.tenures().areSame(point.id(), id))
                .findFirst();
    }

    /** The hours of a month in which one of these points had this service, under whichever contract. */
    MeterPlan served(Point point, ClockMonth month) {
        MeterPlan plan = MeterPlan.of(point, month, tenuresOf(point.id()), this::isOfService);
        Instant end = ended.get(point.id());
        return end == null
                ? plan
                : plan.within(month.hoursBetween(month.start(0).toInstant(), end));
    }

    /** Whether the point was then on a contract of another service, from which it has since passed. */
    boolean cameFromOtherService(Point point, ClockMonth month) {
        List<Tenure> all = tenuresOf(point.id());
        return !ended.containsKey(point.id())
                && all.stream()
                        .anyMatch(then -> then.runsIn(month)
                                && all.stream().noneMatch(now -> isCurrent(now) && now.isLike(then.contract())));
    }

    /** Whether the contract, or one that it renews, had any load point in a month. */
    boolean hadPoints(ClockMonth month) {
        return registers.renewals().family(contract).stream()
                .anyMatch(id -> !loadsOf(id, month).isEmpty());
    }

    List<Tenure> loadsOf(String contractId, ClockMonth month) {
        return registers.tenures().ofContract(contractId).stream()
                .filter(tenure -> tenure.point().isLoad() && tenure.runsIn(month))
                .toList();
    }

    /** A point's time as a load on the provider's contracts, oldest first. */
    List<Tenure> tenuresOf(String point) {
        return registers.tenures().ofPoint(point).stream()
                .filter(tenure -> tenure.point().isLoad()
                        && tenure.contract().billingArea().equals(contract.billingArea()))
                .toList();
    }

    boolean isOfService(Tenure tenure) {
        return tenure.contract().service().equals(contract.service());
    }

    boolean hasBegun(Tenure tenure) {
        return tenure.start().isBefore(until);
    }

    boolean isCurrent(Tenure tenure) {
        return hasBegun(tenure) && tenure.end().isAfter(from);
    }
}
