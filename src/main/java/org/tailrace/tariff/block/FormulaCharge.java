package org.tailrace.tariff.block;

import java.util.List;
import java.util.function.Function;
import org.tailrace.model.Contract;
import org.tailrace.model.Increment;
import org.tailrace.model.Reservation;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.formula.Pricing;

/** A charge that a formula gives. */
public record FormulaCharge(Heading heading, Pricing pricing) implements Block {
    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(month, contract, (part, terms) -> pricing.bill(month, part, terms, heading.type()));
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return pricing.describe(figures);
    }

    @Override
    public Stage stage() {
        return pricing.readsCharges() ? Stage.TOTAL : Stage.CONTRACT;
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return pricing.fallsOn(tenure.point())
                ? List.of(PointCharge.perContract(heading.type().name()))
                : List.of();
    }

    @Override
    public boolean hasHours() {
        return pricing.hasHours();
    }

    @Override
    public boolean prices(Reservation reservation) {
        return pricing.readsReservations() && reservation.increment() == Increment.HOUR;
    }
}
