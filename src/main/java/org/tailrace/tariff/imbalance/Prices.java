package org.tailrace.tariff.imbalance;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Internal;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Spans;

/**
 * An area's energy price in each hour, in $/MWh.
 *
 * @param noCredit the hours in which a surplus earns nothing
 */
public record Prices(Series perMwh, BitSet noCredit, List<Figure> figures) {

    private static final BigDecimal MWH_PER_KWH = new BigDecimal("0.001");

    /** The posted index. Every hour of it is needed. */
    public static Prices index(Billing billing, Contract contract) {
        Hourly price =
                billing.metering().complete(contract, contract.billingArea().id(), Channel.PRICE);
        return new Prices(price.values(), new BitSet(), List.of(price.figure())).noticeNegative(billing, contract);
    }

    /** Negative prices go through the same formulas, which then favour the customer who strays. */
    public Prices noticeNegative(Billing billing, Contract contract) {
        BitSet negative = perMwh.negate().positiveHours();
        if (!negative.isEmpty()) {
            billing.notice(
                    contract,
                    "negative-price",
                    "The price was negative in " + Spans.briefly(negative, billing.month())
                            + ". The usual formulas were applied to it.");
        }
        return this;
    }

    /** What each hour's kWh are worth, in dollars. */
    public Series valueOf(Series kwh) {
        return kwh.times(MWH_PER_KWH).times(perMwh);
    }

    /** Their sum for a formula: to four decimals, which is enough to check the cents by. */
    @Internal
    public String worth(Series kwh) {
        return Decimals.dollars(Ratio.of(valueOf(kwh).sum()).rounded(4));
    }

    /** The month's plain mean, in every hour. */
    Prices monthlyMean() {
        BigDecimal mean =
                Ratio.of(perMwh.sum(), BigDecimal.valueOf(perMwh.hours())).toRate();
        return new Prices(Series.constant(perMwh.hours(), mean), noCredit, figures);
    }

    /** The day's highest price in an hour of shortfall, and its lowest otherwise. */
    Prices dailyExtremes(ClockMonth month, Series shortfall) {
        BigDecimal[] extremes = new BigDecimal[month.hours()];
        for (BitSet day : month.days()) {
            List<BigDecimal> sorted = day.stream().mapToObj(perMwh::at).sorted().toList();
            day.stream()
                    .forEach(hour -> extremes[hour] = sorted.get(shortfall.signum(hour) > 0 ? sorted.size() - 1 : 0));
        }
        return new Prices(Series.of(month.hours(), hour -> extremes[hour]), noCredit, figures);
    }
}
