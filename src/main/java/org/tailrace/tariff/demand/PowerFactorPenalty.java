package org.tailrace.tariff.demand;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Hours;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** Each hour pays kWh × (minimum − PF) × a price while its power factor lags below the minimum. */
public record PowerFactorPenalty(ChargeType charge, RateName minimumPct, RateName price) {

    public void bill(Billing billing, Contract contract, Point point) {
        Hourly kwh = billing.metering().complete(contract, point, Channel.KWH);
        Hourly kvarh = billing.metering().complete(contract, point, Channel.KVARH);
        Rate minimum = billing.rate(minimumPct, contract);
        Rate penalty = billing.rate(price, contract);
        List<Event> waivers = billing.events(Event.Kind.POWER_FACTOR_WAIVER, point.id());

        BitSet lagging = kwh.values().positiveHours();
        lagging.and(kvarh.values().positiveHours());
        lagging.andNot(Event.hoursOf(waivers, billing.month()));
        var deficit = new PowerFactorDeficit(kwh.values(), kvarh.values(), lagging, minimum.fraction());
        BigDecimal total = deficit.totalToPrice(penalty.value());

        billing.add(Line.of(charge, contract)
                .at(point)
                .quantity(total.setScale(PowerFactorDeficit.SHOWN_DECIMALS, RoundingMode.HALF_UP), "kWh")
                .rate(penalty)
                .amount(
                        Ratio.of(total.multiply(penalty.value())),
                        Decimals.withUnit(
                                        total.setScale(PowerFactorDeficit.SHOWN_DECIMALS, RoundingMode.HALF_UP), "kWh")
                                + " × " + penalty)
                .because("The sum of kWh × (" + Decimals.plain(minimum.fraction())
                        + " − PF) over the hours of lower lagging power factor, where PF = kWh ÷ √(kWh² + kvarh²).")
                .using(List.of(kwh.figure(), kvarh.figure()))
                .using(waivers.stream()
                        .map(waiver -> waiver.as(
                                Decimals.count(waiver.hoursIn(billing.month()).cardinality(), "hour") + " left out"))
                        .toList())
                .using(minimum)
                .hours(() -> Hours.of(billing.month(), deficit.byHour().times(penalty.value()))
                        .with("kwh", kwh.values())
                        .with("kvarh", kvarh.values())
                        .with("power_factor", deficit.powerFactors())));
    }
}
