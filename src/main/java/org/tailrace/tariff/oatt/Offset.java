package org.tailrace.tariff.oatt;

import static java.math.BigDecimal.ZERO;

import org.tailrace.model.ChargeType;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Hours;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.tariff.Line;

/** An hour bears the penalty of the loads or of the generators, and both only if they aggravate. */
record Offset(Side loads, Side generators) {

    /** The sums over a customer's loads, or over its generators: kWh, and dollars. */
    record Side(Series shortfall, Series penalty) {

        Side plus(Series moreShortfall, Series morePenalty) {
            return new Side(shortfall.plus(moreShortfall), penalty.plus(morePenalty));
        }
    }

    static Offset none(int hours) {
        Side nothing = new Side(Series.zeros(hours), Series.zeros(hours));
        return new Offset(nothing, nothing);
    }

    Offset plus(boolean generator, Series shortfall, Series penalty) {
        return generator
                ? new Offset(loads, generators.plus(shortfall, penalty))
                : new Offset(loads.plus(shortfall, penalty), generators);
    }

    /** Where the shortfalls have opposite signs, the smaller penalty is given back, if it is positive. */
    Line line(ChargeType type, Contract contract, ClockMonth month) {
        Series credit = loads.penalty
                .min(generators.penalty)
                .atLeast(ZERO)
                .where(hour -> loads.shortfall.signum(hour) * generators.shortfall.signum(hour) < 0);
        return Line.of(type, contract)
                .amount(
                        Ratio.of(credit.sum().negate()),
                        "the smaller penalty given back in "
                                + Decimals.count(credit.positiveHours().cardinality(), "hour"))
                .because("Where load and generation strayed in opposite directions, only the larger penalty stands.")
                .hours(() -> Hours.of(month, credit.negate())
                        .with("load_shortfall_kwh", loads.shortfall)
                        .with("generator_shortfall_kwh", generators.shortfall)
                        .with("load_penalty", loads.penalty)
                        .with("generator_penalty", generators.penalty));
    }
}
