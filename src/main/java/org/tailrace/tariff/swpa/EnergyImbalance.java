package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Hours;
import org.tailrace.model.Point;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Spans;

/** NFTS-13A §2.6.6, §3.1 and §3.2: hourly imbalance against the authorized bandwidth, and the inadvertent balances. */
final class EnergyImbalance {
    private static final ChargeType OVERRUN =
            new ChargeType("imbalance-overrun", "Imbalance beyond the bandwidth", "3.1");
    private static final ChargeType INADVERTENT =
            new ChargeType("inadvertent-overrun", "Inadvertent balance overrun", "2.6.6");
    static final List<ChargeType> CHARGES = List.of(OVERRUN, INADVERTENT);

    private static final RateName BAND_SHARE = new RateName("swpa.imbalance.band_pct");
    private static final RateName BAND_FLOOR = new RateName("swpa.imbalance.band_kw");
    private static final RateName BALANCE_LIMIT = new RateName("swpa.imbalance.balance_limit_kwh");
    private static final String SUMMARY = "balances";

    private final Billing billing;
    private final Contract contract;
    private final Point point;
    private final Hourly kwh;
    private final Hourly scheduled;
    private final Rate bandShare;
    private final Rate bandFloor;
    private final Rate limit;
    private final Series load;
    private final Series band;
    private final Series inside;
    private final Series beyond;

    /** The balances that a month opens with, and where they come from. */
    private record Opening(InadvertentBalances balances, String source) {}

    private EnergyImbalance(Billing billing, Contract contract, Point point) {
        this.billing = billing;
        this.contract = contract;
        this.point = point;
        kwh = billing.metering().complete(contract, point, Channel.KWH);
        scheduled = billing.metering().complete(contract, point, Channel.SCHEDULED_KWH);
        bandShare = billing.rate(BAND_SHARE, contract);
        bandFloor = billing.rate(BAND_FLOOR, contract);
        limit = billing.rate(BALANCE_LIMIT, contract);

        load = kwh.values().times(ONE.add(point.transformerLossPct().movePointLeft(2)));
        band = load.abs().times(bandShare.fraction()).atLeast(bandFloor.value());
        Series shortfall = load.minus(scheduled.values());
        inside = shortfall.within(band);
        beyond = shortfall.minus(inside);
    }

    static boolean applies(Contract contract, Point point) {
        return point.imbalance() && (contract.is(Southwestern.NETWORK) || contract.is(Southwestern.POINT_TO_POINT));
    }

    static void bill(Billing billing, Contract contract, Point point) {
        EnergyImbalance imbalance = new EnergyImbalance(billing, contract, point);
        imbalance.beyondTheBand();
        imbalance.atMonthEnd();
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
                .using(List.of(kwh.figure(), scheduled.figure()))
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

    /** §2.6.6: what a balance holds above the limit is bought or forfeited, and the rest carries on. */
    private void atMonthEnd() {
        Optional<Opening> opening = opening();
        if (opening.isEmpty()) {
            billing.notice(
                    contract,
                    "balances-start-at-zero",
                    "The inadvertent balances of " + point.id() + " start at zero: none are on record for "
                            + billing.month().minusMonths(1) + ".");
        }
        InadvertentBalances balances = accumulated(opening);
        billing.add(Line.of(INADVERTENT, contract)
                .at(point)
                .quantity(balances.shortfallAbove(limit.value()), "kWh")
                .rate(Southwestern.seasonalRate(billing, contract))
                .because("Month-end shortfall above the limit in " + balances.describeAbove(limit.value()) + ".")
                .using(List.of(kwh.figure(), scheduled.figure()))
                .using(new Figure(
                        "opening balances",
                        opening.isEmpty() ? "zero" : "carried in",
                        opening.map(Opening::source).orElse("")))
                .using(limit));
        BigDecimal forfeited = balances.surplusAbove(limit.value());
        if (forfeited.signum() > 0) {
            billing.notice(
                    contract,
                    "balance-forfeited",
                    point.id() + " forfeits " + Decimals.withUnit(forfeited, "kWh")
                            + " of inadvertent surplus above the limit of " + limit + " (§2.6.6).");
        }

        InadvertentBalances closing = balances.limitedTo(limit.value());
        billing.show(closing.backing(point, limit.value()));
        if (!billing.held()) {
            billing.past()
                    .summaries()
                    .keep(SUMMARY, billing.month().yearMonth(), summaryKey(contract, point), closing.encode());
        }
    }

    private InadvertentBalances accumulated(Optional<Opening> opening) {
        return opening.map(Opening::balances).orElse(InadvertentBalances.NONE).plus(inside, billing.month());
    }

    /** The balances loaded for last month, else those that last month's hours give. */
    private Optional<Opening> opening() {
        YearMonth last = billing.month().yearMonth().minusMonths(1);
        return billing.lookBack(
                last,
                "The opening inadvertent balances, unless they are loaded",
                then -> loaded(then).or(() -> computed(then)));
    }

    private Optional<Opening> loaded(Billing then) {
        List<Optional<Sourced>> cells = InadvertentBalances.MEASURES.stream()
                .map(cell -> then.metering().monthly(point.id(), cell))
                .toList();
        var balances = new InadvertentBalances(cells.stream()
                .map(cell -> cell.map(Sourced::value).orElse(ZERO))
                .toList());
        return cells.stream()
                .flatMap(Optional::stream)
                .findFirst()
                .map(first -> new Opening(balances, "from " + first.source()));
    }

    private Optional<Opening> computed(Billing then) {
        YearMonth month = then.month().yearMonth();
        Point pointThen = then.registers().pointAsOf(point, month);
        return then.registers()
                .contract(contract.id(), month)
                .flatMap(terms ->
                        then.summary(SUMMARY, summaryKey(terms, pointThen), again -> closing(again, terms, pointThen)))
                .map(summary -> new Opening(InadvertentBalances.decode(summary), "the closing balances of " + month));
    }

    private static Optional<String> closing(Billing billing, Contract contract, Point point) {
        if (billing.metering().asGiven(point, Channel.SCHEDULED_KWH).isEmpty()) {
            return Optional.empty();
        }
        EnergyImbalance month = new EnergyImbalance(billing, contract, point);
        return Optional.of(month.accumulated(month.opening())
                .limitedTo(month.limit.value())
                .encode());
    }

    private static String summaryKey(Contract contract, Point point) {
        return contract.id() + " " + point.id();
    }
}
