package org.tailrace.tariff.swpa;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Point;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DayShare;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.metering.CustomerPoint;

/** NFTS-13A §2.6.6: a customer's inadvertent balances at a point, from month to month and from contract to contract. */
final class InadvertentAccount {
    static final ChargeType CHARGE = new ChargeType("inadvertent-overrun", "Inadvertent balance overrun", "2.6.6");

    private static final RateName LIMIT = new RateName("swpa.imbalance.balance_limit_kwh");
    private static final String SUMMARY = "balances";

    private final List<EnergyImbalance> parts;
    private final Billing billing;
    private final Contract contract;
    private final Point point;
    private final Rate limit;

    /** The balances that a month opens with, and where they come from. */
    private record Opening(InadvertentBalances balances, String source) {}

    /** Takes the point's parts of one month, in order. The contract that has it last carries the month's end. */
    InadvertentAccount(List<EnergyImbalance> parts) {
        CustomerPoint last = parts.get(parts.size() - 1).at();
        this.parts = parts;
        this.billing = last.billing();
        this.contract = last.contract();
        this.point = last.point();
        this.limit = billing.rate(LIMIT, contract);
    }

    /** What a balance holds above the limit is bought or forfeited, and the rest carries on. */
    void settle() {
        Optional<Opening> opening = opening();
        if (opening.isEmpty()) {
            billing.notice(
                    contract,
                    "balances-start-at-zero",
                    "The inadvertent balances of " + point.id() + " start at zero: none are on record for "
                            + billing.month().minusMonths(1) + ".");
        }
        InadvertentBalances balances = accumulated(opening);
        int days = parts.stream()
                .mapToInt(part -> part.at().billing().days().count())
                .sum();
        for (EnergyImbalance part : parts) {
            Billing then = part.at().billing();
            then.add(Line.of(CHARGE, contract)
                    .at(point)
                    .quantity(balances.shortfallAbove(limit.value()), "kWh")
                    .prorated(new DayShare(then.days().count(), days))
                    .rate(Southwestern.seasonalRate(then, part.at().contract()))
                    .because("Month-end shortfall above the limit in " + balances.describeAbove(limit.value()) + ".")
                    .using(part.readings())
                    .using(new Figure(
                            "opening balances",
                            opening.isEmpty() ? "zero" : "carried in",
                            opening.map(Opening::source).orElse("")))
                    .using(limit));
        }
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
            billing.past().summaries().keep(SUMMARY, billing.month().yearMonth(), point.id(), closing.encode());
        }
    }

    private InadvertentBalances accumulated(Optional<Opening> opening) {
        Series flows =
                parts.stream().map(EnergyImbalance::inside).reduce(Series::plus).orElseThrow();
        return opening.map(Opening::balances).orElse(InadvertentBalances.NONE).plus(flows, billing.month());
    }

    private Optional<Opening> opening() {
        return billing.lookBack(
                billing.month().yearMonth().minusMonths(1),
                "The opening inadvertent balances, unless all 48 are loaded",
                this::closingOf);
    }

    /** What the month's hours give, with each balance that was loaded for it in the place of the computed one. */
    private Optional<Opening> closingOf(Billing then) {
        List<Optional<Sourced>> loaded = InadvertentBalances.MEASURES.stream()
                .map(cell -> then.metering().monthly(point, cell))
                .toList();
        Optional<Opening> computed = loaded.stream().allMatch(Optional::isPresent)
                        || !then.metering().mayHaveHours(Channel.SCHEDULED_KWH)
                ? Optional.empty()
                : then.summary(SUMMARY, point.id(), this::computed)
                        .map(summary -> new Opening(
                                InadvertentBalances.decode(summary), "the closing balances of " + then.month()));
        List<BigDecimal> base =
                computed.map(Opening::balances).orElse(InadvertentBalances.NONE).kwh();
        return loaded.stream()
                .flatMap(Optional::stream)
                .findFirst()
                .map(first -> new Opening(
                        new InadvertentBalances(IntStream.range(0, base.size())
                                .mapToObj(cell ->
                                        loaded.get(cell).map(Sourced::value).orElse(base.get(cell)))
                                .toList()),
                        computed.map(rest -> rest.source + ", and ").orElse("") + "from " + first.source()))
                .or(() -> computed);
    }

    /** A month counts if the customer had the point and scheduled to it, even if its imbalance was not billed. */
    private Optional<String> computed(Billing then) {
        List<CustomerPoint> held = partsOf(then, EnergyImbalance::applies);
        if (held.isEmpty()) {
            held = partsOf(then, (each, row) -> true);
        }
        if (held.stream()
                .allMatch(at -> at.billing()
                        .metering()
                        .asGiven(at.point(), Channel.SCHEDULED_KWH)
                        .isEmpty())) {
            return Optional.empty();
        }
        InadvertentAccount month =
                new InadvertentAccount(held.stream().map(EnergyImbalance::new).toList());
        return Optional.of(month.accumulated(month.opening())
                .limitedTo(month.limit.value())
                .encode());
    }

    private List<CustomerPoint> partsOf(Billing then, BiPredicate<Contract, Point> qualifies) {
        return then.parts().stream()
                .flatMap(part -> CustomerPoint.of(
                        part,
                        Southwestern.contracts(part),
                        (each, row) -> then.registers().tenures().areSame(row.id(), point.id())
                                && row.isLoad()
                                && qualifies.test(each, row))
                        .stream())
                .toList();
    }
}
