package org.tailrace.tariff.imbalance;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.tailrace.model.Backing;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;

/** Prices a point's deviation: a line for each band, which nets both directions, and a table of them on the bill. */
public final class Settlement {

    private static final List<Integer> BANDS = List.of(1, 2, 3);

    private final Billing billing;
    private final Deviation deviation;
    private final Prices prices;

    /** A band's energy in kWh, the prices that it takes, and the shares of them that are paid and earned. */
    private record Band(int number, Series kwh, Prices prices, String priceName, Rate pays, Rate earns) {

        Series shortKwh() {
            return kwh.atLeast(ZERO);
        }

        Series overKwh() {
            return kwh.negate().atLeast(ZERO);
        }

        /** Without credit a surplus earns nothing, but still costs what a negative price makes it cost. */
        Series creditedKwh() {
            return overKwh()
                    .where(hour ->
                            !prices.noCredit().get(hour) || prices.perMwh().signum(hour) < 0);
        }

        Series amounts() {
            return prices.valueOf(
                    shortKwh().times(pays.fraction()).minus(creditedKwh().times(earns.fraction())));
        }
    }

    private Settlement(Billing billing, Deviation deviation, Prices prices) {
        this.billing = billing;
        this.deviation = deviation;
        this.prices = prices;
    }

    /** The three charges of loads, or of generators, each under the section that the function gives for its band. */
    public static List<ChargeType> charges(boolean generator, IntFunction<String> section) {
        return BANDS.stream()
                .map(band -> new ChargeType(
                        (generator ? "generator" : "energy") + "-imbalance-" + band,
                        (generator ? "Generator" : "Energy") + " imbalance, band " + band,
                        section.apply(band)))
                .toList();
    }

    /** Bills the bands. Returns each hour's penalty: what bands 2 and 3 charge, less that energy at the hour's price. */
    public static Series bill(Billing billing, Deviation deviation, Prices prices, List<ChargeType> charges) {
        return new Settlement(billing, deviation, prices).bill(charges);
    }

    private Series bill(List<ChargeType> charges) {
        List<List<String>> rows = new ArrayList<>();
        Series penalty = Series.zeros(billing.month().hours());
        for (int number : deviation.hasThirdBand() ? BANDS : BANDS.subList(0, 2)) {
            Band band = band(number);
            Series amounts = band.amounts();
            billing.add(line(charges.get(number - 1), band, amounts));
            if (number > 1) {
                penalty = penalty.plus(amounts).minus(prices.valueOf(band.kwh));
            }
            rows.add(List.of(
                    "Band " + number,
                    Integer.toString(band.kwh.nonZeroHours().cardinality()),
                    shown(band.shortKwh()),
                    shown(band.overKwh()),
                    Decimals.dollars(Ratio.of(amounts.sum()).toCents())));
        }
        billing.show(new Backing.Table(
                "Imbalance at " + deviation.point().id()
                        + (billing.days().areWholeMonths() ? "" : ", " + billing.days()),
                List.of("Band", "Hours", "Short, MWh", "Over, MWh", "Amount"),
                rows,
                (deviation.isWhole()
                                ? "Bands are whole: all of an hour's deviation goes to the band that it reaches."
                                : "Bands are tiered: each takes the part of an hour's deviation that lies in it.")
                        + (deviation.hasThirdBand() ? "" : " A variable generator has no band 3.")));
        return penalty;
    }

    private Band band(int number) {
        Series kwh = deviation.bands().get(number);
        if (number == 1) {
            Rate share = deviation.rate("band1_price_pct");
            return deviation.isNetted()
                    ? new Band(number, kwh, prices.monthlyMean(), "the month's mean price", share, share)
                    : new Band(number, kwh, prices, "the hour's price", share, share);
        }
        Rate pays = deviation.rate("band" + number + "_shortfall_pct");
        Rate earns = deviation.rate("band" + number + "_surplus_pct");
        return number == 3 && deviation.takesDailyExtremes()
                ? new Band(
                        number,
                        kwh,
                        prices.dailyExtremes(billing.month(), kwh),
                        "the day's highest price for a shortfall and its lowest for a surplus",
                        pays,
                        earns)
                : new Band(number, kwh, prices, "the hour's price", pays, earns);
    }

    private Line line(ChargeType type, Band band, Series amounts) {
        BigDecimal unpaid = mwh(band.overKwh().minus(band.creditedKwh()));
        Line line = deviation
                .line(type)
                .because(shown(band.shortKwh()) + " MWh short and " + shown(band.overKwh()) + " MWh over in band "
                        + band.number + (deviation.isWhole() ? " (whole)" : " (tiered)") + ", at " + band.priceName
                        + "."
                        + (unpaid.signum() == 0 ? "" : " " + Decimals.withUnit(unpaid, "MWh") + " earned no credit."))
                .listing(ShortAndOver.of(band.kwh, unpaid.movePointRight(3), amounts)
                        .particulars())
                .using(prices.figures())
                .using(band.pays, band.earns)
                .hours(() -> deviation
                        .hours(amounts)
                        .with("shortfall_in_band_kwh", band.kwh)
                        .with("price", band.prices.perMwh()));
        if (band.number == 1 && deviation.isNetted()) {
            return line.quantity(mwh(band.kwh).add(unpaid), "MWh")
                    .rate(Rate.derived(
                            "mean price",
                            band.prices.perMwh().at(0).multiply(band.pays.fraction()),
                            "$/MWh",
                            band.pays + " × "
                                    + Decimals.withUnit(prices.perMwh().sum(), "$/MWh") + " ÷ "
                                    + Decimals.count(billing.month().hours(), "hour")));
        }
        return line.quantity(mwh(band.kwh), "MWh")
                .amount(
                        Ratio.of(amounts.sum()),
                        band.pays + " × " + band.prices.worth(band.shortKwh()) + " short − " + band.earns + " × "
                                + band.prices.worth(band.creditedKwh()) + " over");
    }

    private static BigDecimal mwh(Series kwh) {
        return kwh.sum().movePointLeft(3);
    }

    private static String shown(Series kwh) {
        return Decimals.grouped(Ratio.of(mwh(kwh)).rounded(3));
    }
}
