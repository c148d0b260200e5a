package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Hours;
import org.tailrace.model.Point;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.metering.CustomerPoint;

/** P-13A §2.4.1.2, §2.4.1.3 and §2.4.3: operating reserves on billing demand and on non-Federal generation. */
final class PeakingReserves {
    private record Reserve(ChargeType onDemand, RateName monthly, ChargeType onGeneration, RateName daily) {}

    private static final List<Reserve> RESERVES = List.of(
            new Reserve(
                    new ChargeType("spinning-reserve", "Spinning reserve", "2.4.1.2"),
                    new RateName("swpa.peaking.spinning"),
                    new ChargeType("generation-spinning-reserve", "Spinning reserve on generation", "2.4.3"),
                    new RateName("swpa.peaking.generation_spinning")),
            new Reserve(
                    new ChargeType("supplemental-reserve", "Supplemental reserve", "2.4.1.3"),
                    new RateName("swpa.peaking.supplemental_reserve"),
                    new ChargeType("generation-supplemental-reserve", "Supplemental reserve on generation", "2.4.3"),
                    new RateName("swpa.peaking.generation_supplemental")));

    static final List<ChargeType> CHARGES = RESERVES.stream()
            .flatMap(each -> Stream.of(each.onDemand, each.onGeneration))
            .toList();

    private PeakingReserves() {}

    static void bill(Billing billing, Contract contract) {
        for (Reserve reserve : RESERVES) {
            if (!contract.lists(Southwestern.SELF_SUPPLIED, reserve.onDemand)) {
                billing.add(HydroPeaking.onBillingDemand(
                        billing, reserve.onDemand, contract, billing.rate(reserve.monthly, contract)));
                CustomerPoint.of(
                                billing,
                                billing.contracts(),
                                (each, point) -> point.isGenerator()
                                        && !each.lists(Southwestern.SELF_SUPPLIED, reserve.onDemand))
                        .stream()
                        .filter(generator -> generator.contract().id().equals(contract.id()))
                        .forEach(generator ->
                                billing.add(onGeneration(generator.billing(), contract, generator.point(), reserve)));
            }
        }
    }

    /** Each day pays on the greater of the estimated and the actual peak. */
    private static Line onGeneration(Billing billing, Contract contract, Point generator, Reserve reserve) {
        Hourly actual = billing.metering().complete(contract, generator, Channel.KWH);
        Hourly estimate = billing.metering().asGiven(generator, Channel.ESTIMATE_KWH);
        Series greater = actual.values().max(estimate.values()).atLeast(ZERO);
        BitSet peakHours = new BitSet();
        for (BitSet day : billing.month().days()) {
            peakHours.set(day.stream().boxed().max(comparing(greater::at)).orElseThrow());
        }
        Series dailyPeaks = greater.where(peakHours::get);
        Rate rate = billing.rate(reserve.daily, contract);
        return Line.of(reserve.onGeneration, contract)
                .at(generator)
                .quantity(dailyPeaks.sum(), "kW-day")
                .rate(rate)
                .because("The sum over the month's days of the greater of the estimated and the actual peak.")
                .using(List.of(actual.figure(), estimate.figure()))
                .hours(() -> Hours.of(billing.month(), dailyPeaks.times(rate.value()))
                        .with("kwh", actual.values())
                        .with("estimate_kwh", estimate.values())
                        .with("daily_peak_kw", dailyPeaks));
    }
}
