package org.tailrace.tariff.oatt;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Hours;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Spans;
import org.tailrace.tariff.imbalance.Deviation;
import org.tailrace.tariff.imbalance.Prices;
import org.tailrace.tariff.imbalance.Settlement;
import org.tailrace.tariff.imbalance.ShortAndOver;

/**
 * The energy that is settled at a posted index: imbalance, and reserves called on in an emergency.
 *
 * @param figures the rate behind each key of the bands, such as {@code band1_pct}
 */
public record BalancingEnergy(Sections sections, Function<String, RateName> figures) {
    public List<ChargeType> charges() {
        return Stream.of(List.of(emergency()), bands(false), bands(true), List.of(directed(), offset()))
                .flatMap(List::stream)
                .toList();
    }

    /** {@code settled} says which of the points marked {@code imbalance} the schedule settles in a part of the month. */
    public void bill(Billing billing, Function<Billing, BiPredicate<Contract, Point>> settled) {
        billing.parts().forEach(part -> billPart(part, settled.apply(part)));
    }

    public static List<PointCharge> chargesAt(Tenure tenure) {
        return tenure.point().imbalance() ? List.of(PointCharge.pooled("imbalance")) : List.of();
    }

    private void billPart(Billing billing, BiPredicate<Contract, Point> settled) {
        billing.contracts().forEach(contract -> emergencyEnergy(billing, contract));
        List<Deviation> deviations = Deviation.ofEach(
                billing,
                figures,
                (contract, point) -> point.imbalance() && settled.test(contract, point),
                point -> point.isGenerator() ? Set.of(Event.Kind.DIRECTIVE) : Set.of());
        if (deviations.isEmpty()) {
            return;
        }
        Contract first = billing.contracts().get(0);
        Prices prices = Prices.index(billing, first);
        Offset offset = Offset.none(billing.month().hours());
        for (Deviation deviation : deviations) {
            Point point = deviation.point();
            Series penalty = Settlement.bill(billing, deviation, prices, bands(point.isGenerator()));
            offset = offset.plus(point.isGenerator(), deviation.shortfall(), penalty);
            directedImbalance(billing, deviation, prices);
        }
        billing.add(offset.line(offset(), first, billing.month())
                .using(deviations.stream()
                        .flatMap(deviation -> deviation.readings().stream())
                        .toList())
                .using(prices.figures()));
    }

    private void emergencyEnergy(Billing billing, Contract contract) {
        Hourly kwh = billing.metering().hoursOf(contract, Channel.EMERGENCY_KWH, "its hourly price");
        BitSet used = kwh.values().nonZeroHours();
        // A total without its hours holds the invoice, and the prices that they will need are named with it.
        if (billing.metering()
                .total(contract, Channel.EMERGENCY_KWH)
                .filter(total -> total.value().signum() != 0)
                .isEmpty()) {
            return;
        }
        Prices prices = Prices.index(billing, contract);
        if (used.isEmpty()) {
            return;
        }
        Series amounts = prices.valueOf(kwh.values());
        BigDecimal mwh = kwh.values().sum().movePointLeft(3);
        billing.add(Line.of(emergency(), contract)
                .quantity(mwh, "MWh")
                .amount(
                        Ratio.of(amounts.sum()),
                        Decimals.withUnit(mwh, "MWh") + " in " + Decimals.count(used.cardinality(), "hour")
                                + ", each at its price")
                .because("Reserves were called on in " + Spans.briefly(used, billing.month()) + ".")
                .using(kwh.figure())
                .using(prices.figures())
                .hours(() -> Hours.of(billing.month(), amounts)
                        .with(Channel.EMERGENCY_KWH.column(), kwh.values())
                        .with("price", prices.perMwh())));
    }

    private void directedImbalance(Billing billing, Deviation deviation, Prices prices) {
        Series kwh = deviation.directed();
        BitSet hours = kwh.nonZeroHours();
        if (hours.isEmpty()) {
            return;
        }
        Rate share = deviation.rate("directed_pct");
        Series amounts = prices.valueOf(kwh).times(share.fraction());
        billing.add(deviation
                .line(directed())
                .quantity(kwh.sum().movePointLeft(3), "MWh")
                .amount(
                        Ratio.of(amounts.sum()),
                        share + " × " + prices.worth(kwh.atLeast(ZERO)) + " short − " + share + " × "
                                + prices.worth(kwh.negate().atLeast(ZERO)) + " over")
                .listing(ShortAndOver.of(kwh, ZERO, amounts).particulars())
                .because("Deviations under a directive skip the bands, and take the hour's price: "
                        + Spans.briefly(hours, billing.month()) + ".")
                .using(prices.figures())
                .using(share)
                .hours(() -> deviation
                        .hours(amounts)
                        .with("directed_shortfall_kwh", kwh)
                        .with("price", prices.perMwh())));
    }

    private List<ChargeType> bands(boolean generator) {
        return Settlement.charges(
                generator, band -> generator ? sections.generatorImbalance() : sections.energyImbalance());
    }

    private ChargeType emergency() {
        return new ChargeType("emergency-energy", "Emergency energy", sections.emergencyEnergy());
    }

    private ChargeType directed() {
        return new ChargeType("directed-imbalance", "Imbalance under a directive", sections.generatorImbalance());
    }

    private ChargeType offset() {
        return new ChargeType("imbalance-offset", "Offsetting imbalances", sections.imbalanceOffset());
    }
}
