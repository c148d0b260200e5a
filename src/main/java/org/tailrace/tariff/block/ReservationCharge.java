package org.tailrace.tariff.block;

import java.util.List;
import java.util.function.Function;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Reservation;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.oatt.Reservations;

/** Point-to-point service, on the kW reserved. {@code classes} holds true for firm, and false for non-firm. */
public record ReservationCharge(Heading heading, List<Boolean> classes, CapacityPrices prices) implements Block {

    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(
                month,
                contract,
                (part, terms) -> classes.forEach(
                        firm -> new Reservations(type(firm), prices.rates()).billTransmission(part, terms, firm)));
    }

    /** Where it prices both classes, the non-firm lines need a name of their own. */
    private ChargeType type(boolean firm) {
        ChargeType type = heading.type();
        return firm || classes.size() == 1
                ? type
                : new ChargeType(type.name() + "-non-firm", type.title() + ", non-firm", type.section());
    }

    @Override
    public List<ChargeType> charges() {
        return classes.stream().map(this::type).toList();
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return "The kW of each " + (classes.size() > 1 ? "" : classes.get(0) ? "firm " : "non-firm ")
                + "reservation, for each increment that starts in the month. " + prices.describe(figures);
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return List.of(PointCharge.pooled("transmission"));
    }

    @Override
    public List<Formula> formulas() {
        return prices.formulas();
    }

    @Override
    public boolean prices(Reservation reservation) {
        return classes.contains(reservation.firm());
    }
}
