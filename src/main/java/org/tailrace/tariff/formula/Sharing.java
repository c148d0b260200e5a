package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Past;
import org.tailrace.tariff.formula.Aggregate.Counted;
import org.tailrace.tariff.formula.Node.Binding;
import org.tailrace.tariff.formula.OverPool.Part;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.BadFormula;
import org.tailrace.tariff.formula.syntax.Unit;

/** A charge that shares an amount of the area among the members who take it, by a weight of each. */
public final class Sharing {
    /**
     * How an amount stands in a month.
     *
     * @param amount null if it is not known yet
     * @param shares each sharer's by its contract; none while anything is missing
     */
    public record Division(@Nullable BigDecimal amount, Map<String, BigDecimal> shares, List<Finding> missing) {}

    private final Formulas formulas;
    private final String charge;
    private final Node amount;
    private final Counted weight;
    private final boolean byInterval;
    private final PoolFigure figure;

    /** {@code applies} is the condition that a contract takes the charge. */
    public Sharing(Formulas formulas, String charge, Node amount, Node stated, Node applies) {
        this.byInterval = stated.type().grain() != Grain.MONTH && stated.unit().accrues();
        Node by = byInterval ? OverIntervals.sum(stated, applies) : stated;
        Arguments.requireScope(amount, Scope.AREA, "What is shared");
        Arguments.requireScope(by, Scope.CONTRACT, "by");
        for (Node node : List.of(amount, by)) {
            if (node.type().grain() != Grain.MONTH) {
                throw new BadFormula("A share needs one value for the month, but " + node.words(Binding.NAME) + " is "
                        + node.type().grain() + ". Take its sum, mean or peak.");
            }
        }
        if (!amount.unit().fits(Unit.DOLLARS) && !amount.unit().fits(Unit.DOLLARS.over(Unit.MONTH))) {
            throw new BadFormula(
                    "What is shared is in $, but " + amount.words(Binding.NAME) + " is " + amount.unit() + ".");
        }
        this.formulas = formulas;
        this.charge = charge;
        this.amount = amount;
        this.weight = byInterval ? new Counted(by, applies, by) : Counted.of(by, applies);
        this.figure = formulas.poolFigure(Circles.charge(charge), this::divide);
    }

    /** The same for every member, so it is computed under the general rates. */
    private Value amount(Billing any) {
        Inputs inputs = any.computation().inputs();
        YearMonth month = any.month().yearMonth();
        return inputs.pool()
                .once(
                        List.of(figure.key(), month, "amount"),
                        () -> Evaluation.of(formulas, Billing.aside(any.schedule(), "", month, inputs, Past.NONE))
                                .outsider(month, "")
                                .itself()
                                .value(amount));
    }

    /** Nobody's weight is read if there is nothing to share. */
    private Kept divide(Billing any) {
        Value whole = amount(any);
        BigDecimal dollars = whole.number().toCents();
        if (whole.failed()
                || dollars.signum() == 0
                || formulas.members(any, any.month().yearMonth()).isEmpty()) {
            return new Kept(Value.NOTHING.lacking(whole.faults().keySet()));
        }
        List<Part> parts =
                formulas.ofEachMember(any, member -> carrier(member).map(contract -> part(member, contract))).stream()
                        .sorted(comparing((Part part) -> part.contract().customer())
                                .thenComparing(part -> part.contract().id()))
                        .toList();
        Value total = parts.isEmpty() ? Value.NOTHING : OverPool.whole(Aggregate.SUM, parts, any.month());
        if (total.failed() || total.number().signum() == 0) {
            return new Kept(
                    total.failed() || parts.isEmpty()
                            ? total
                            : total.lacking(List.of(new Finding(
                                    "",
                                    "zero-divisor",
                                    "The charge " + charge + " shares " + Decimals.dollars(dollars) + " by "
                                            + weight.stated().words(Binding.NAME) + ", which is 0 for every member in "
                                            + any.month() + ". Correct the inputs, or the amount."))));
        }
        List<BigDecimal> shares = Shares.of(
                dollars,
                parts.stream().map(part -> part.tally().value().number()).toList(),
                total.number());
        Map<String, BigDecimal> byContract = new LinkedHashMap<>();
        IntStream.range(0, parts.size())
                .forEach(index -> byContract.put(parts.get(index).contract().id(), shares.get(index)));
        return new Kept(total, byContract);
    }

    private Part part(Member member, Contract contract) {
        Part part = Part.of(member, contract, weight);
        Ratio own = part.tally().value().number();
        return own.signum() >= 0 || !part.faults().isEmpty()
                ? part
                : new Part(
                        contract,
                        part.tally(),
                        Set.of(new Finding(
                                contract.id(),
                                "negative-weight",
                                "The charge " + charge + " is shared by "
                                        + weight.stated().words(Binding.NAME) + ", which is "
                                        + Step.shown(own, weight.stated().type()) + " for " + contract.id() + " in "
                                        + member.month() + ". Correct its inputs, or share by max(…, 0).")));
    }

    /** The contract whose line has a member's share: the last that takes the charge, or may. */
    private Optional<Contract> carrier(Member member) {
        return member.itself().places().stream()
                .filter(place -> place.value(weight.condition()).failed()
                        || place.value(weight.condition()).number().signum() > 0)
                .map(Place::terms)
                .reduce((earlier, later) -> later);
    }

    public void bill(Billing month, Contract contract, ChargeType type) {
        Member member = Evaluation.of(formulas, month).member(month.month().yearMonth(), contract);
        if (carrier(member)
                .filter(carrier -> carrier.id().equals(contract.id()))
                .isEmpty()) {
            return;
        }
        Value whole = amount(month);
        BigDecimal dollars = whole.number().toCents();
        if (!whole.failed() && dollars.signum() == 0) {
            return;
        }
        Kept division = figure.in(month);
        Value own = member.itself().value(weight.value());
        Stream.of(own, division.value()).forEach(value -> Formulas.hold(month, contract, value));
        if (own.failed() || division.value().failed()) {
            return;
        }
        noticePartOfMonth(month, member, contract);
        Type by = weight.stated().type();
        Ratio total = division.value().number();
        BigDecimal share = requireNonNull(division.shares().get(contract.id()));
        int moved = share.abs()
                .compareTo(own.number().times(dollars.abs()).over(total).toCents());
        Line line = Line.of(type, contract)
                .amount(
                        Ratio.of(share),
                        Decimals.dollars(dollars) + " × " + Step.shown(own.number(), by) + " ÷ "
                                + Step.shown(total, by));
        if (!by.unit().isPercent() && !by.unit().equals(Unit.ANY)) {
            line.quantity(
                    own.number().times(ONE.movePointLeft(by.unit().shift())),
                    by.unit().label());
        }
        List<String> remarks = new ArrayList<>();
        if (member.contracts().size() > 1) {
            remarks.add("This is one share for "
                    + member.contracts().stream().map(Contract::id).collect(joining(" and ")) + " together.");
        }
        if (moved != 0) {
            remarks.add("This share is rounded " + (moved > 0 ? "up" : "down")
                    + ", so that all the shares add up to the cent.");
        }
        Step all = new Step.Single(
                "Of all " + Decimals.count(division.shares().size(), "member") + " together",
                Step.shown(total, by),
                "the pool of " + member.month(),
                true);
        month.add(Pricing.explained(line, own.after(whole.steps()).then(all).steps(), remarks));
    }

    /** A weight by the month knows nothing of the days on which a member shares, unless its formula says so. */
    private void noticePartOfMonth(Billing month, Member member, Contract contract) {
        Unit unit = weight.stated().unit();
        boolean someDays = member.itself()
                        .value(weight.condition())
                        .number()
                        .minus(Ratio.of(ONE))
                        .signum()
                < 0;
        boolean partServed = member.itself().days() < member.month().lengthOfMonth();
        if (someDays && unit.accrues() && !byInterval) {
            month.notice(
                    contract,
                    "weight-of-part-month",
                    contract.id() + " takes " + charge + " on only some days of " + member.month()
                            + ", and its whole month's weight is cut by those days. To count their own hours, share by the hourly quantity, and not by its sum.");
        } else if (partServed && !unit.accrues() && unit.dimension().months() == 0) {
            month.notice(
                    contract,
                    "weight-of-part-month",
                    contract.id() + " runs for only part of " + member.month() + ", and has its whole weight in "
                            + charge + ". To cut it by days, multiply the weight by part_of_month.");
        }
    }

    public Division division(Billing any) {
        Value whole = amount(any);
        Kept kept = figure.in(any);
        return new Division(
                whole.failed() ? null : whole.number().toCents(),
                kept.shares(),
                List.copyOf(kept.value().faults().keySet()));
    }

    public String describe() {
        return Node.sentence(amount.words(Binding.SUM) + ", shared to the cent among the members by "
                + weight.stated().words());
    }

    public boolean readsCharges() {
        return weight.stated().type().uses(Use.CHARGES);
    }

    public boolean fallsOn(Point point) {
        return weight.stated().type().uses(point.isLoad() ? Use.LOAD_READINGS : Use.GENERATOR_READINGS);
    }
}
