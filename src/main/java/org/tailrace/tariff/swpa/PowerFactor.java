package org.tailrace.tariff.swpa;

import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.demand.PowerFactorPenalty;

/** §3.3 of both schedules: each hour pays kWh × (0.95 − PF) × $0.10 while its power factor lags below 0.95. */
final class PowerFactor {
    static final ChargeType CHARGE = new ChargeType("power-factor", "Power factor penalty", "3.3");

    private static final PowerFactorPenalty PENALTY = new PowerFactorPenalty(
            CHARGE, new RateName("swpa.power_factor.minimum_pct"), new RateName("swpa.power_factor.penalty"));

    private PowerFactor() {}

    static boolean applies(Contract contract, Point point) {
        return point.radial() || contract.is(Southwestern.INTERCONNECTION);
    }

    static void bill(Billing part) {
        Southwestern.oncePerPoint(part, PowerFactor::applies)
                .forEach(at -> PENALTY.bill(at.billing(), at.contract(), at.point()));
    }
}
