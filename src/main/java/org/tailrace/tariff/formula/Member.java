package org.tailrace.tariff.formula;

import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Finding;
import org.tailrace.model.Point;
import org.tailrace.model.Renewals;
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
            for (Contract contract : contracts) {
                if (isHistory()) {
                    add(part, contract, part.registers().points(contract.id(), contract.firstMonth()));
                } else if (billing.parts(contract).contains(part)) {
                    Contract terms = part.termsOf(contract);
                    add(part, terms, part.points(terms));
                }
            }
        }
    }

    private void add(Billing part, Contract terms, List<Point> rows) {
        itself.add(part, terms, null);
        for (Point row : rows) {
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

    /** Whether its contract had not begun, so that it has its first terms and points, and no charges. */
    boolean isHistory() {
        return !contracts.isEmpty() && contracts.get(0).firstMonth().isAfter(month());
    }

    /** Itself, or for the quantities of a point each of its points. */
    List<Subject> subjects(Scope scope) {
        return scope == Scope.POINT ? points() : List.of(itself);
    }

    /** The later contracts whose past of this month is this member's alone, and under whose ids it may thus be given. */
    List<String> heirs() {
        List<Member> all = Stream.concat(
                        evaluation.members(month()).stream(), evaluation.membersByHistory(month()).stream())
                .toList();
        return renewals().family(contracts.get(0)).stream()
                .map(other -> billing.registers().rowsOf(other).iterator().next())
                .filter(later -> later.firstMonth().isAfter(month()))
                .filter(later -> {
                    List<String> lineage =
                            renewals().lineage(later).stream().map(Contract::id).toList();
                    return all.stream()
                            .filter(member -> lineage.contains(member.id))
                            .toList()
                            .equals(List.of(this));
                })
                .map(Contract::id)
                .toList();
    }

    private Renewals renewals() {
        return evaluation.formulas().renewals(billing.registers());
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
                .flatMap(contract -> renewals().lineage(contract).stream())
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
