package org.tailrace.tariff.formula;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.model.Registers;
import org.tailrace.model.Renewals;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Computation;

/** One customer's formulas under one definition, in the billed month and in those that they look back on. */
final class Evaluation {
    private final Formulas formulas;
    private final Computation computation;
    private final Map<YearMonth, Billing> months = new HashMap<>();
    private final Map<List<Object>, Object> known = new HashMap<>();

    private Evaluation(Formulas formulas, Billing billed) {
        this.formulas = formulas;
        this.computation = billed.computation();
        months.put(computation.month(), billed);
    }

    /** The one that all views of a computation share. */
    static Evaluation of(Formulas formulas, Billing month) {
        return month.computation().once(List.of(formulas), () -> new Evaluation(formulas, month));
    }

    Formulas formulas() {
        return formulas;
    }

    /** Another month is seen as its own bill saw it. */
    Billing billing(YearMonth month) {
        return months.computeIfAbsent(month, unused -> {
            Billing then = Billing.aside(
                    computation.schedule(), computation.customer(), month, computation.inputs(), computation.past());
            then.computation().once(List.of(formulas), () -> this);
            return then;
        });
    }

    List<Member> members(YearMonth month) {
        return once(List.of(month), () -> {
            Billing billing = billing(month);
            List<Contract> contracts =
                    billing.contracts().stream().filter(formulas::covers).toList();
            return contracts.stream()
                    .map(contract -> formulas.renewals(billing.registers()).inTurnWith(contract, contracts))
                    .distinct()
                    .map(inTurn -> new Member(this, billing, inTurn.get(0).id(), inTurn))
                    .toList();
        });
    }

    /** The contracts that begin after a month for which a monthly file gives their history, or that of their points. */
    List<Member> membersByHistory(YearMonth month) {
        return once(List.of(month, History.class), () -> {
            Billing billing = billing(month);
            Registers registers = billing.registers();
            Renewals renewals = formulas.renewals(registers);
            return registers.contractIds(billing.customer()).stream()
                    .map(id -> registers.rowsOf(id).iterator().next())
                    .filter(first -> formulas.covers(first)
                            && first.firstMonth().isAfter(month)
                            && renewals.renewedBy(first).isEmpty())
                    .filter(first -> Stream.concat(
                                    renewals.family(first).stream(),
                                    registers.points(first.id(), first.firstMonth()).stream()
                                            .map(Point::id))
                            .anyMatch(id -> formulas.hasHistory(billing, id)))
                    .map(first -> new Member(this, billing, first.id(), List.of(first)))
                    .toList();
        });
    }

    Member member(YearMonth month, Contract contract) {
        return members(month).stream()
                .filter(member ->
                        member.contracts().stream().anyMatch(own -> own.id().equals(contract.id())))
                .findFirst()
                .orElseThrow();
    }

    /** The area's month under the rates of a contract that does not run in it; with the empty id, under the general ones. */
    Member outsider(YearMonth month, String contract) {
        return once(List.of(month, contract), () -> new Member(this, billing(month), contract, List.of()));
    }

    <T> T once(List<Object> key, Supplier<T> work) {
        return Computation.once(known, key, work);
    }
}
