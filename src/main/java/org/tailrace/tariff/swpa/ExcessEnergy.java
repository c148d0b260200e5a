package org.tailrace.tariff.swpa;

import java.util.List;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Service;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** EE-13: excess energy. */
public final class ExcessEnergy implements Schedule {
    private static final ChargeType EXCESS_ENERGY = new ChargeType("excess-energy", "Excess energy", "1.3");
    private static final RateName ENERGY_RATE = new RateName("swpa.excess.energy");

    @Override
    public String id() {
        return "ee-13";
    }

    @Override
    public RateName term() {
        return new RateName("swpa.excess.schedule");
    }

    @Override
    public List<Service> services() {
        return List.of(Southwestern.EXCESS);
    }

    @Override
    public List<ChargeType> charges() {
        return List.of(EXCESS_ENERGY);
    }

    @Override
    public void rate(Billing billing) {
        for (Billing part : billing.parts()) {
            for (Contract contract : part.contracts()) {
                Line line = Line.of(EXCESS_ENERGY, contract).because("Excess energy delivered in the month.");
                Energy.bill(part, contract, line, Channel.EXCESS_KWH, part.rate(ENERGY_RATE, contract));
            }
        }
    }
}
