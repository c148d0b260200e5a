package org.tailrace.tariff.swpa;

import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Hours;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;

/** A charge on the month's total of one of a contract's energy channels: by its hours, or by days if only the total is known. */
final class Energy {
    private Energy() {}

    static void bill(Billing billing, Contract contract, Line line, Channel channel, Rate rate) {
        billing.metering().total(contract, channel).ifPresent(total -> {
            Hourly kwh = billing.metering().asGiven(contract.id(), channel);
            if (billing.metering().isHourly(contract, channel)) {
                line.quantity(kwh.values().sum(), "kWh")
                        .hours(() -> Hours.of(billing.month(), kwh.values().times(rate.value()))
                                .with(channel.column(), kwh.values()));
            } else {
                line.quantity(total.value(), "kWh").prorated(billing.shareOf(contract));
            }
            billing.add(line.rate(rate).using(total.as(kwh.name(), "kWh")));
        });
    }
}
