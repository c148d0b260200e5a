package org.tailrace.tariff;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.List;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Increment;
import org.tailrace.model.Reservation;

/** The increments of a reservation that start in the billed month. */
public record Reserved(Reservation reservation, int increments) {

    public static List<Reserved> in(Billing billing, Contract contract) {
        return billing.reservations(contract).stream()
                .map(reservation -> new Reserved(reservation, reservation.incrementsIn(billing.month())))
                .filter(reserved -> reserved.increments > 0)
                .toList();
    }

    /** One line for reservations of one increment. It still needs its rate. */
    public static Line line(ChargeType type, Contract contract, List<Reserved> alike) {
        Increment increment = alike.get(0).reservation.increment();
        return Line.of(type, contract)
                .item(increment.id())
                .quantity(total(alike), increment.unit())
                .because("Reserved kW times the " + increment.id() + "s that start in the month.")
                .using(alike.stream().map(Reserved::figure).toList());
    }

    public static BigDecimal total(List<Reserved> reserved) {
        return reserved.stream().map(Reserved::quantity).reduce(ZERO, BigDecimal::add);
    }

    public boolean is(boolean firm, Increment increment) {
        return reservation.firm() == firm && reservation.increment() == increment;
    }

    /** Reserved kW × increments. */
    public BigDecimal quantity() {
        return reservation.kw().multiply(BigDecimal.valueOf(increments));
    }

    public Figure figure() {
        String value = Decimals.withUnit(reservation.kw(), "kW") + " × "
                + Decimals.count(increments, reservation.increment().id());
        return new Figure(
                "reservation " + reservation.id(), value, reservation.entry().source());
    }
}
