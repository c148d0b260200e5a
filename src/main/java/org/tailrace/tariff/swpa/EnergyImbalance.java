package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Hours;
import org.tailrace.model.Point;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Particulars;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Spans;
import org.tailrace.tariff.metering.CustomerPoint;
import org.tailrace.tariff.metering.ScheduledLoad;

/** NFTS-13A §2.6.6, §3.1 and §3.2: a point's hourly imbalance against the authorized bandwidth, in a part of a month. */
final class EnergyImbalance {
    private static final ChargeType OVERRUN =
            new ChargeType("imbalance-overrun", "Imbalance beyond the bandwidth", "3.1");
    static final List<ChargeType> CHARGES = List.of(OVERRUN, InadvertentAccount.CHARGE);

    private static final RateName BAND_SHARE = new RateName("swpa.imbalance.band_pct");
    private static final RateName BAND_FLOOR = new RateName("swpa.imbalance.band_kw");

    private final Billing billing;
    private final Contract contract;
    private final Point point;
    private final Hourly kwh;
    private final Hourly scheduled;
    private final Rate bandShare;
    private final Rate bandFloor;
    private final Series load;
    private final Series band;
    private final Series inside;
    private final Series beyond;

    EnergyImbalance(CustomerPoint at) {
        billing = at.billing();
        contract = at.contract();
        point = at.point();
        kwh = billing.metering().complete(contract, point, Channel.KWH);
        load = kwh.values().times(ONE.add(point.transformerLossPct().movePointLeft(2)));
        scheduled = ScheduledLoad.of(billing, contract, point, load);
        bandShare = billing.rate(BAND_SHARE, contract);
        bandFloor = billing.rate(BAND_FLOOR, contract);
        band = load.abs().times(bandShare.fraction()).atLeast(bandFloor.value());
        Series shortfall = load.minus(scheduled.values());
        inside = shortfall.within(band);
        beyond = shortfall.minus(inside);
    }

    static boolean applies(Contract contract, Point point) {
        return (contract.is(Southwestern.NETWORK) || contract.is(Southwestern.POINT_TO_POINT)) && point.imbalance();
    }

    static void bill(Billing billing) {
        Map<String, List<EnergyImbalance>> byPoint = billing.parts().stream()
                .flatMap(part -> Southwestern.oncePerPoint(part, EnergyImbalance::applies).stream())
                .map(EnergyImbalance::new)
                .collect(groupingBy(
                        each -> billing.registers().tenures().identity(each.point.id()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (List<EnergyImbalance> parts : byPoint.values()) {
            parts.forEach(EnergyImbalance::beyondTheBand);
            new InadvertentAccount(parts).settle();
        }
    }

    /** Without the inadvertent balances, which look back. */
    static void billBeyondTheBand(Billing part) {
        Southwestern.oncePerPoint(part, EnergyImbalance::applies)
                .forEach(at -> new EnergyImbalance(at).beyondTheBand());
    }

    CustomerPoint at() {
        return new CustomerPoint(billing, contract, point);
    }

    /** What flows into the inadvertent balances. */
    Series inside() {
        return inside;
    }

    List<Figure> readings() {
        return List.of(kwh.figure(), scheduled.figure());
    }

    /** §3.1: a shortfall beyond the band is bought. §3.2: a surplus beyond it is forfeited. */
    private void beyondTheBand() {
        Series overrun = beyond.atLeast(ZERO);
        Rate rate = Southwestern.seasonalRate(billing, contract);
        Line line = Line.of(OVERRUN, contract)
                .at(point)
                .quantity(overrun.sum(), "kWh")
                .rate(rate)
                .because("Load exceeded the schedule by more than the bandwidth in "
                        + Decimals.count(overrun.positiveHours().cardinality(), "hour")
                        + "; only the part beyond it is charged.")
                .listing(new Particulars<>(List.of(beyond), EnergyImbalance::shortAndOver))
                .using(readings())
                .using(bandShare, bandFloor)
                .hours(() -> Hours.of(billing.month(), overrun.times(rate.value()))
                        .with("load_kwh", load)
                        .with("scheduled_kwh", scheduled.values())
                        .with("band_kw", band)
                        .with("overrun_kwh", overrun));
        if (point.transformerLossPct().signum() != 0) {
            line.using(Figure.of(
                    "transformer losses",
                    point.transformerLossPct(),
                    "%",
                    point.entry().source()));
        }
        billing.add(line);

        Series forfeited = overrun.minus(beyond);
        if (forfeited.sum().signum() > 0) {
            billing.notice(
                    contract,
                    "surplus-forfeited",
                    point.id() + " forfeits " + Decimals.withUnit(forfeited.sum(), "kWh")
                            + " scheduled beyond the bandwidth in "
                            + Spans.briefly(forfeited.positiveHours(), billing.month()) + " (§3.2).");
        }
    }

    /** Without a surplus, the line's quantity says all. */
    private static List<String> shortAndOver(List<Series> parts) {
        Series beyond = parts.stream().reduce(Series::plus).orElseThrow();
        BigDecimal shortKwh = beyond.atLeast(ZERO).sum();
        BigDecimal overKwh = shortKwh.subtract(beyond.sum());
        return overKwh.signum() == 0
                ? List.of()
                : List.of(
                        "Short: " + Decimals.withUnit(shortKwh, "kWh") + ", charged.",
                        "Over: " + Decimals.withUnit(overKwh, "kWh") + ", forfeited without credit.");
    }
}
