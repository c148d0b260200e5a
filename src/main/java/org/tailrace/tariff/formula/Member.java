package org.tailrace.tariff.formula;

import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Finding;
import org.tailrace.model.Point;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DataChecks;
import org.tailrace.tariff.checks.SharedPoints;

/** One member of a pool in one month: a contract, together with a renewal that takes over within the month. */
final class Member {
    private final Evaluation evaluation;
    private final Billing billing;
    private final String id;
    private final List<Contract> contracts;
    private final Subject itself = new Subject(this, "");
    private final Map<List<Object>, Subject> points = new LinkedHashMap<>();
    private @Nullable List<Finding> doubts;

    /** Without contracts, it stands for one that is no member in the month, and has only the area's quantities. */
    Member(Evaluation evaluation, Billing billing, String id, List<Contract> contracts) {
        this.evaluation = evaluation;
        this.billing = billing;
        this.id = id;
        this.contracts = contracts;
        for (Billing part : billing.parts()) {
            if (contracts.isEmpty()) {
                itself.add(part, null, null);
            }
            contracts.stream()
                    .filter(contract -> billing.parts(contract).contains(part))
                    .forEach(contract -> add(part, part.termsOf(contract)));
        }
    }

    private void add(Billing part, Contract terms) {
        itself.add(part, terms, null);
        for (Point row : part.points(terms)) {
            String point = part.registers().tenures().identity(row.id());
            points.computeIfAbsent(List.of(point, row.isLoad()), unused -> new Subject(this, point))
                    .add(part, terms, row);
        }
    }

    /** What a quantity comes to for other bills than this month's own, which must not rest on readings that hold that one. */
    Value vouched(Value value, Type type) {
        if (type.equals(type.fromElsewhere())) {
            return value;
        }
        if (doubts == null) {
            doubts = billing.trial(aside -> {
                        contracts.forEach(contract -> DataChecks.holdSpikes(aside, contract));
                        contracts.forEach(contract -> SharedPoints.check(aside, contract));
                        return contracts;
                    })
                    .missing();
        }
        return value.lacking(doubts);
    }

    Subject itself() {
        return itself;
    }

    List<Subject> points() {
        return List.copyOf(points.values());
    }

    /** Its load points, or its generators. */
    List<Subject> points(boolean loads) {
        return points.values().stream()
                .filter(point -> point.places().get(0).point().isLoad() == loads)
                .toList();
    }

    /** Its contracts and those that they renew, whose past is its own. */
    List<String> lineage() {
        return contracts.stream()
                .flatMap(contract -> billing.registers().renewals().lineage(contract).stream())
                .map(Contract::id)
                .distinct()
                .toList();
    }

    Evaluation evaluation() {
        return evaluation;
    }

    Billing billing() {
        return billing;
    }

    YearMonth month() {
        return billing.month().yearMonth();
    }

    String id() {
        return id;
    }

    List<Contract> contracts() {
        return contracts;
    }
}
