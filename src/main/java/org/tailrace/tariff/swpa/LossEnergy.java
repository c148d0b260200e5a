package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Figure;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.model.Reservation;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.metering.CustomerPoint;

/** §4.1 of both schedules: ML = 4% of a month's non-Federal energy, over all of a customer's contracts, in whole MWh. */
record LossEnergy(long mwh, List<Figure> figures) {
    private static final RateName SHARE = new RateName("swpa.losses.pct");

    /** A contract's non-Federal energy on some days: as it was stated, or else as its points' meters show it. */
    private record Flow(Billing part, Contract contract, Sourced kwh, boolean metered) {}

    /** The losses on the energy of the billing's month. */
    static LossEnergy of(Billing billing) {
        YearMonth month = billing.month().yearMonth();
        List<Flow> flows = new ArrayList<>();
        for (Contract contract : Losses.contractsIn(
                billing.registers(),
                billing.customer(),
                new MonthRange(month, Losses.dueMonth(billing.rates(), month)))) {
            List<Billing> parts = billing.parts(contract);
            if (parts.isEmpty() && !Losses.areMetered(contract)) {
                total(billing, contract).ifPresent(kwh -> flows.add(new Flow(billing, contract, kwh, false)));
            }
            parts.forEach(part -> flow(part, part.termsOf(contract)).ifPresent(flows::add));
        }
        Set<Figure> figures = new LinkedHashSet<>();
        BigDecimal lossKwh = ZERO;
        BigDecimal stated = flows.stream()
                .filter(flow -> isAlsoMetered(flow, flows))
                .map(flow -> flow.kwh.value())
                .reduce(ZERO, BigDecimal::add);
        for (Flow flow : flows) {
            String name = flow.contract.id() + " in " + (flow.part.days().areWholeMonths() ? month : flow.part.days());
            BigDecimal twice = flow.metered && flows.stream().anyMatch(other -> deliversAt(other, flow.contract))
                    ? stated.min(flow.kwh.value())
                    : ZERO;
            stated = stated.subtract(twice);
            Rate share = flow.part.rate(SHARE, flow.contract);
            lossKwh = lossKwh.add(flow.kwh.value().subtract(twice).multiply(share.fraction()));
            figures.add(flow.kwh.as("non-Federal energy of " + name, "kWh"));
            if (twice.signum() != 0) {
                figures.add(Figure.of(
                        "less, of " + name, twice, "kWh", "counted under another contract at the same point"));
            }
            figures.addAll(share.figures());
        }
        // A total that was shared by days may be off in its last place, which must not tip a half.
        long mwh = Ratio.of(lossKwh)
                .rounded(9)
                .movePointLeft(3)
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
        return new LossEnergy(mwh, List.copyOf(figures));
    }

    /** The same figure without its working, from a summary where there is one. */
    static long mwhOf(Billing billing) {
        return Long.parseLong(billing.summary("losses", "mwh", month -> Optional.of(Long.toString(of(month).mwh)))
                .orElseThrow());
    }

    /** P-13A §2.1.3.3: secondary service under a peaking contract is its non-Federal energy, if that is not given. */
    static Channel nonFederalChannel(Billing billing, Contract contract) {
        return contract.is(Southwestern.PEAKING)
                        && billing.metering()
                                .total(contract, Channel.NON_FEDERAL_KWH)
                                .isEmpty()
                ? Channel.SECONDARY_KWH
                : Channel.NON_FEDERAL_KWH;
    }

    private static Optional<Sourced> total(Billing billing, Contract contract) {
        return billing.metering().total(contract, nonFederalChannel(billing, contract));
    }

    private static Optional<Flow> flow(Billing part, Contract contract) {
        if (Losses.areMetered(contract)) {
            return Optional.empty();
        }
        Optional<Sourced> total = total(part, contract);
        if (total.isPresent()) {
            Channel channel = nonFederalChannel(part, contract);
            BigDecimal kwh = part.metering().isHourly(contract, channel)
                    ? part.metering().asGiven(contract.id(), channel).values().sum()
                    : part.shareOf(contract).ratio().times(total.get().value()).rounded(12);
            return Optional.of(
                    new Flow(part, contract, new Sourced(kwh, total.get().source()), false));
        }
        if (contract.is(Southwestern.POINT_TO_POINT)) {
            part.hold(
                    contract,
                    "missing-month",
                    "No non_federal_kwh of " + contract.id() + " for " + part.month()
                            + ". Load its hours, or the month's total in a monthly file (0 if none was sent).");
        }
        return goesByMeter(part, contract)
                ? Optional.of(new Flow(part, contract, metered(part, contract), true))
                : Optional.empty();
    }

    private static boolean goesByMeter(Billing part, Contract contract) {
        return (contract.is(Southwestern.NETWORK) || contract.is(Southwestern.INTERCONNECTION))
                && !Losses.areMetered(contract)
                && total(part, contract).isEmpty();
    }

    /** What each hour took above its Federal energy, at the points that this contract is the first to have. */
    private static Sourced metered(Billing part, Contract contract) {
        BigDecimal kwh = ZERO;
        Set<String> sources = new LinkedHashSet<>();
        List<Contract> byMeter = Southwestern.contracts(part).stream()
                .filter(each -> goesByMeter(part, each))
                .toList();
        for (CustomerPoint at : CustomerPoint.of(part, byMeter, Southwestern::isBilled)) {
            if (at.contract().id().equals(contract.id())) {
                NetDemand.requireFederalSchedule(part, contract, at.point());
                Hourly metered = part.metering().complete(contract, at.point(), Channel.KWH);
                Hourly federal = part.metering().asGiven(at.point(), Channel.FEDERAL_KWH);
                kwh = kwh.add(
                        metered.values().minus(federal.values()).atLeast(ZERO).sum());
                Stream.of(metered, federal)
                        .filter(each -> !each.isEmpty())
                        .map(Hourly::source)
                        .forEach(sources::add);
            }
        }
        return new Sourced(kwh, String.join("; ", sources));
    }

    private static boolean isAlsoMetered(Flow flow, List<Flow> all) {
        return all.stream().anyMatch(other -> other.metered && deliversAt(flow, other.contract));
    }

    /**
     * Whether energy that is stated for one contract also passes the meters of another. That of a peaking contract goes
     * to its points (P-13A §2.1.3.2). That of a point-to-point one does only if all its reservations lead there.
     */
    private static boolean deliversAt(Flow stated, Contract other) {
        Billing part = stated.part;
        if (stated.metered || part.registers().contract(other.id(), part.days()).isEmpty()) {
            return false;
        }
        Set<String> points = part.loadPoints(other).stream().map(Point::id).collect(toSet());
        if (stated.contract.is(Southwestern.POINT_TO_POINT)) {
            List<Reservation> paths = part.reservations(stated.contract);
            return !paths.isEmpty() && paths.stream().allMatch(path -> points.contains(path.point()));
        }
        return stated.contract.is(Southwestern.PEAKING)
                && part.loadPoints(stated.contract).stream().anyMatch(point -> points.contains(point.id()));
    }
}
