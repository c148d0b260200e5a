package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;
import static org.tailrace.tariff.swpa.Southwestern.PEAKING;
import static org.tailrace.tariff.swpa.Southwestern.POINT_TO_POINT;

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
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** §4.1 of both schedules: ML = 4% of a month's non-Federal energy, over all of a customer's contracts, in whole MWh. */
record LossEnergy(long mwh, List<Figure> figures) {
    private static final RateName SHARE = new RateName("swpa.losses.pct");

    /** The losses on the energy of the billing's month. */
    static LossEnergy of(Billing billing) {
        YearMonth month = billing.month().yearMonth();
        var untilDue = new MonthRange(month, month.plusMonths(Losses.lag(billing.rates(), month)));
        List<Figure> figures = new ArrayList<>();
        BigDecimal lossKwh = ZERO;
        for (Contract contract : Losses.contractsIn(billing.registers(), billing.customer(), untilDue)) {
            Optional<Sourced> energy =
                    Losses.areMetered(contract) ? Optional.empty() : nonFederalEnergy(billing, contract);
            if (energy.isPresent()) {
                Rate share = billing.rate(SHARE, contract);
                lossKwh = lossKwh.add(energy.get().value().multiply(share.fraction()));
                figures.add(energy.get().as("non-Federal energy of " + contract.id() + " in " + month, "kWh"));
                figures.addAll(share.figures());
            }
        }
        return new LossEnergy(
                lossKwh.movePointLeft(3).setScale(0, RoundingMode.HALF_UP).longValueExact(), figures);
    }

    /** The same figure without its working, from a summary where there is one. */
    static long mwhOf(Billing billing) {
        return Long.parseLong(billing.summary("losses", "mwh", month -> Optional.of(Long.toString(of(month).mwh)))
                .orElseThrow());
    }

    private static Optional<Sourced> nonFederalEnergy(Billing billing, Contract contract) {
        Optional<Sourced> given = billing.metering().total(contract, Channel.NON_FEDERAL_KWH);
        if (given.isPresent()
                || contract.is(PEAKING)
                || !contract.months().contains(billing.month().yearMonth())) {
            return given;
        }
        if (contract.is(POINT_TO_POINT)) {
            billing.hold(
                    contract,
                    "missing-month",
                    "No non_federal_kwh of " + contract.id() + " for " + billing.month()
                            + ". Load its hours, or the month's total in a monthly file (0 if none was sent).");
            return Optional.empty();
        }
        BigDecimal kwh = ZERO;
        Set<String> sources = new LinkedHashSet<>();
        for (Point point : billing.loadPoints(contract)) {
            NetDemand.requireFederalSchedule(billing, contract, point);
            Hourly metered = billing.metering().complete(contract, point, Channel.KWH);
            Hourly federal = billing.metering().asGiven(point, Channel.FEDERAL_KWH);
            kwh = kwh.add(metered.values().minus(federal.values()).atLeast(ZERO).sum());
            Stream.of(metered, federal)
                    .filter(each -> !each.isEmpty())
                    .map(Hourly::source)
                    .forEach(sources::add);
        }
        return Optional.of(new Sourced(kwh, String.join("; ", sources)));
    }
}
