package org.tailrace.tariff.wacm;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Hours;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.CoincidentPeak;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;

/** L-AS3, type 2: each hour pays a fraction of the load-based charge, by its area control error against its load. */
record SelfProvision(Rate free, Rate full) {

    static final ChargeType CHARGE =
            new ChargeType("regulation-self-provision", "Regulation under self-provision", "Type 2");

    private static final int HOURLY_DECIMALS = 10;

    static void bill(Billing billing, Contract contract, CoincidentPeak auxiliary) {
        var limits = new SelfProvision(
                billing.rate(RegulationRate.figure("ace_free_pct"), contract),
                billing.rate(RegulationRate.figure("ace_full_pct"), contract));
        Hourly ace = billing.metering().complete(contract, contract.id(), Channel.ACE_KW);
        List<Hourly> points = billing.loadPoints(contract).stream()
                .map(point -> billing.metering().complete(contract, point, Channel.KWH))
                .toList();
        int hours = billing.month().hours();
        Series load = points.stream().map(Hourly::values).reduce(Series.zeros(hours), Series::plus);
        List<Ratio> fractions = IntStream.range(0, hours)
                .mapToObj(hour -> limits.fraction(ace.values().at(hour).abs(), load.at(hour)))
                .toList();
        Ratio fullHours = fractions.stream().reduce(Ratio.of(ZERO), Ratio::plus);
        Rate rate = billing.derive(contract, RegulationRate::hour);
        BigDecimal fullCharge = auxiliary.kw().multiply(rate.value());
        long charged = fractions.stream().filter(each -> each.signum() > 0).count();
        billing.add(Line.of(CHARGE, contract)
                .quantity(fullHours.times(auxiliary.kw()), "kW-hour")
                .rate(rate)
                .because("Area control error was above " + limits.free + " of load in "
                        + Decimals.count(charged, "hour") + ", worth " + Decimals.grouped(fullHours.rounded(4))
                        + " hours of the full charge on " + Decimals.withUnit(auxiliary.kw(), "kW")
                        + " of auxiliary load.")
                .using(ace.figure())
                .using(points.stream().map(Hourly::figure).toList())
                .using(auxiliary.figures())
                .using(limits.free, limits.full)
                .hours(() -> Hours.of(billing.month(), series(fractions, fullCharge))
                        .with("ace_kw", ace.values())
                        .with("load_kwh", load)
                        .with("fraction", series(fractions, ONE))));
    }

    /** 0 up to the first limit, 1 from the second, and linear between. Without load, any error is beyond both. */
    private Ratio fraction(BigDecimal error, BigDecimal load) {
        BigDecimal low = load.max(ZERO).multiply(free.fraction());
        BigDecimal high = load.max(ZERO).multiply(full.fraction());
        if (error.compareTo(low) <= 0) {
            return Ratio.of(ZERO);
        }
        return error.compareTo(high) >= 0 ? Ratio.of(ONE) : Ratio.of(error.subtract(low), high.subtract(low));
    }

    private static Series series(List<Ratio> fractions, BigDecimal factor) {
        return Series.of(
                fractions.size(), hour -> fractions.get(hour).times(factor).rounded(HOURLY_DECIMALS));
    }
}
