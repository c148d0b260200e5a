package org.tailrace.tariff.block;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.oatt.UnreservedUse;

/** The penalty for use above the reservations. */
public record UnreservedUseCharge(Heading heading, UnreservedUse.Rules rules) implements Block {

    @Override
    public void bill(Billing month, Contract first) {
        UnreservedUse.bill(month, rules);
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return "A point's largest hourly use above its reservations pays " + figures.apply(rules.penaltyPct())
                + " of the rate of " + rules.firm().name()
                + ": the day's if all such use lies in one day, the week's if in one week, and else the month's."
                + (rules.ancillary().isEmpty()
                        ? ""
                        : " Its energy also pays the hour's rate of "
                                + rules.ancillary().stream()
                                        .map(service -> service.charge().name())
                                        .collect(joining(", "))
                                + ", where the contract takes them.");
    }

    @Override
    public Stage stage() {
        return Stage.CUSTOMER;
    }

    @Override
    public List<ChargeType> charges() {
        return List.of(rules.penalty(), rules.onEnergy());
    }

    @Override
    public boolean hasHours() {
        return true;
    }
}
