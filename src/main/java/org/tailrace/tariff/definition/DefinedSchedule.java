package org.tailrace.tariff.definition;

import static java.util.stream.Collectors.toSet;

import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Ratio;
import org.tailrace.model.Reservation;
import org.tailrace.model.Service;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Reserved;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.block.FormulaCharge;
import org.tailrace.tariff.block.NetworkCharge;
import org.tailrace.tariff.block.ReservationCharge;

/**
 * A definition's own services, as a schedule.
 *
 * @param family all the definitions of its provider. A charge of one name falls on a point once, under whichever.
 */
public record DefinedSchedule(Definition definition, List<Definition> family) implements Schedule {

    @Override
    public String id() {
        return definition.id();
    }

    @Override
    public RateName term() {
        return new RateName(id() + ".schedule");
    }

    @Override
    public List<Service> services() {
        return definition.services();
    }

    @Override
    public List<ChargeType> charges() {
        return definition.charges().toList();
    }

    @Override
    public void rate(Billing billing) {
        billing.parts().forEach(part -> part.contracts().forEach(contract -> requirePriced(part, contract)));
        definition.bill(billing);
    }

    /** A reservation that no charge prices would be free. */
    private void requirePriced(Billing part, Contract contract) {
        for (Reserved reserved : Reserved.in(part, contract)) {
            Reservation reservation = reserved.reservation();
            if (definition.blocks().stream()
                    .noneMatch(block ->
                            block.prices(reservation) && block.heading().appliesTo(part, contract))) {
                part.hold(
                        contract,
                        "reservation-not-priced",
                        "Reservation " + reservation.id() + " ("
                                + reservation.entry().source() + ") is " + (reservation.firm() ? "firm" : "non-firm")
                                + " by the " + reservation.increment().id() + ", and " + id()
                                + " has no charge for that under " + contract.service()
                                + ". Correct the reservation, or add the charge to the tariff.");
            }
        }
    }

    @Override
    public void rateHourly(Billing billing) {
        definition.billHourly(billing);
    }

    @Override
    public List<Formula> formulas(RateBook rates, YearMonth month) {
        return definition.formulas().toList();
    }

    @Override
    public List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        return family.stream()
                .flatMap(each -> each.chargesAt(billing, tenure))
                .distinct()
                .toList();
    }

    @Override
    public List<BiFunction<Billing, Contract, Ratio>> loadRatioShares(String service) {
        return definition
                .blocksOf(service)
                .filter(NetworkCharge.class::isInstance)
                .map(NetworkCharge.class::cast)
                .<BiFunction<Billing, Contract, Ratio>>map(charge -> charge::shareOf)
                .toList();
    }

    @Override
    public Set<String> areaInputs() {
        return definition.areaInputs().collect(toSet());
    }

    @Override
    public boolean takesReservations(String service) {
        return definition
                .blocksOf(service)
                .anyMatch(block -> block instanceof ReservationCharge
                        || (block instanceof FormulaCharge formula
                                && formula.pricing().readsReservations()));
    }
}
