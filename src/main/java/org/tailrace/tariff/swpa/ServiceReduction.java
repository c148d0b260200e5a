package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Ratio;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** P-13A §2.1.4: R = C × K × H ÷ S for each reduction in service, and never more than C. */
final class ServiceReduction {
    static final ChargeType CHARGE = new ChargeType("service-reduction", "Reduction in service", "2.1.4");

    private static final RateName MIN_HOURS = new RateName("swpa.peaking.reduction_min_hours");
    private static final RateName FLOOR_HOURS = new RateName("swpa.peaking.reduction_floor_hours");

    private ServiceReduction() {}

    static void bill(Billing billing, Contract contract, BigDecimal capacityCharge, BigDecimal peakingKwh) {
        Rate minHours = billing.rate(MIN_HOURS, contract);
        Line line = Line.of(CHARGE, contract);
        BigDecimal reducedKwh = ZERO;
        for (Event event : billing.events(Event.Kind.SERVICE_REDUCTION, contract.id())) {
            long hoursInAll =
                    billing.month().firstHourFrom(event.end()) - billing.month().firstHourFrom(event.start());
            if (BigDecimal.valueOf(hoursInAll).compareTo(minHours.value()) >= 0) {
                BigDecimal kw = event.kw().orElseThrow();
                int hours = event.hoursIn(billing.month()).cardinality();
                reducedKwh = reducedKwh.add(kw.multiply(BigDecimal.valueOf(hours)));
                line.using(event.as(
                        Decimals.withUnit(kw, "kW") + " for " + Decimals.count(hours, "hour") + " of the month"));
            }
        }
        if (reducedKwh.signum() == 0) {
            return;
        }

        Rate floorHours = billing.rate(FLOOR_HOURS, contract);
        Sourced demand = HydroPeaking.contractDemand(contract);
        BigDecimal scheduled = peakingKwh.max(demand.value().multiply(floorHours.value()));
        boolean whole = reducedKwh.compareTo(scheduled) >= 0;
        Ratio share = whole ? Ratio.of(ONE) : Ratio.of(reducedKwh, scheduled);
        String quotient = Decimals.withUnit(reducedKwh, "kWh") + " ÷ " + Decimals.withUnit(scheduled, "kWh");
        billing.add(line.amount(
                        share.times(capacityCharge).negate(),
                        "-" + Decimals.dollars(capacityCharge) + " × "
                                + (whole ? "min(1, " + quotient + ")" : quotient))
                .because("The capacity charge, times the reduced kW × hours, over the month's peaking energy of "
                        + Decimals.withUnit(peakingKwh, "kWh") + " or " + floorHours
                        + " of contract demand if that is more.")
                .using(demand.as("contract demand", "kW"))
                .using(minHours, floorHours));
    }
}
