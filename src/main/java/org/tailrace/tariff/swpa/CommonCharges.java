package org.tailrace.tariff.swpa;

import java.util.List;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Ratchet;
import org.tailrace.tariff.RateName;

/** The charges that P-13A and NFTS-13A both have, each under its own section. A customer pays each once. */
record CommonCharges(ChargeType transformation, ChargeType regulationAdder) {
    private static final ChargeType TRANSFORMATION = new ChargeType("transformation", "Transformation", "2.3");
    private static final ChargeType REGULATION_ADDER =
            new ChargeType("regulation-adder", "Regulation purchased adder", "2.4.5");
    private static final RateName TRANSFORMATION_RATE = new RateName("swpa.transformation.capacity");

    static final CommonCharges P_13A = new CommonCharges(TRANSFORMATION, REGULATION_ADDER);
    static final CommonCharges NFTS_13A =
            new CommonCharges(TRANSFORMATION.under("2.5"), REGULATION_ADDER.under("2.6.5"));

    List<ChargeType> all() {
        return List.of(transformation, regulationAdder, PowerFactor.CHARGE, Losses.SHORTFALL, Losses.SURPLUS);
    }

    void bill(Billing billing) {
        for (Billing part : billing.parts()) {
            Southwestern.oncePerPoint(part, (contract, point) -> point.transformation())
                    .forEach(at -> transformation(at.billing(), at.contract(), at.point()));
            List<Contract> contracts = Southwestern.contracts(part);
            contracts.stream()
                    .filter(contract -> contract.flag(Southwestern.LOAD_IN_AREA))
                    .findFirst()
                    .filter(billing.schedule()::covers)
                    .ifPresent(contract -> RegulationAdder.bill(part.pooling(contracts), contract, regulationAdder));
            PowerFactor.bill(part);
        }
        Losses.settle(billing);
    }

    /** Deliveries at 69 kV or less pay on the ratchet of all deliveries, Federal and non-Federal. */
    private void transformation(Billing billing, Contract contract, Point point) {
        Ratchet ratchet = Southwestern.ratchet(billing, contract, point, Demand.METERED);
        billing.add(Line.of(transformation, contract)
                .at(point)
                .quantity(ratchet.kw(), "kW")
                .prorated(billing.shareOfMonth())
                .rate(billing.rate(TRANSFORMATION_RATE, contract))
                .because(ratchet.describe() + ".")
                .using(ratchet.figures()));
    }
}
