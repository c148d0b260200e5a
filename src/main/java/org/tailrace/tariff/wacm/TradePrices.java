package org.tailrace.tariff.wacm;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailrace.model.Area;
import org.tailrace.model.Backing;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Figure;
import org.tailrace.model.Series;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Spans;
import org.tailrace.tariff.imbalance.Prices;

/**
 * L-AS9, pricing: an hour in which the area has a surplus takes the price of its sales, and any other that of its
 * purchases. Without one, it takes the weighted mean of like hours in the day, the month, or the latest month before.
 */
final class TradePrices {

    private static final RateName LOOK_BACK = new RateName("wacm.imbalance.price_look_back_months");

    private final Billing billing;
    private final Contract contract;
    private final ClockMonth month;
    private final OnPeak onPeak;
    private final BigDecimal[] prices;
    private final List<Figure> figures = new ArrayList<>();

    /** How many hours took each basis, at sale and at purchase prices. */
    private final Map<String, int[]> counts = new LinkedHashMap<>();

    private TradePrices(Billing billing, Contract contract) {
        this.billing = billing;
        this.contract = contract;
        this.month = billing.month();
        this.onPeak = OnPeak.of(billing, contract);
        this.prices = new BigDecimal[month.hours()];
        Arrays.fill(prices, ZERO);
    }

    /** Prices the given hours. The others, in which nothing is settled, stay at 0. */
    static Prices of(Billing billing, Contract contract, BitSet hours) {
        return new TradePrices(billing, contract).price(hours);
    }

    private Prices price(BitSet hours) {
        String area = Area.WACM.id();
        Hourly surplus = billing.metering().complete(contract, area, Channel.SURPLUS_KWH);
        figures.add(surplus.figure());
        for (boolean sales : List.of(true, false)) {
            Trades trades = Trades.of(billing, sales);
            figures.addAll(List.of(trades.price().figure(), trades.kwh().figure()));
            BitSet open = new BitSet();
            hours.stream()
                    .filter(hour ->
                            surplus.has(hour) && sales == (surplus.values().signum(hour) > 0))
                    .forEach(open::set);
            hours.stream()
                    .filter(hour -> open.get(hour) && trades.price().has(hour))
                    .forEach(hour -> {
                        set(hour, trades.price().values().at(hour), sales, "The hour's own price");
                        open.clear(hour);
                    });
            fallBack(trades, sales, true, open);
            fallBack(trades, sales, false, open);
        }
        List<Event> noCredit = billing.events(Event.Kind.NO_CREDIT, area);
        noCredit.forEach(event ->
                figures.add(event.as(Decimals.count(event.hoursIn(month).cardinality(), "hour"))));
        figures.addAll(onPeak.figures());
        showBases();
        return new Prices(Series.of(month.hours(), hour -> prices[hour]), Event.hoursOf(noCredit, month), figures)
                .noticeNegative(billing, contract);
    }

    private void fallBack(Trades trades, boolean sales, boolean peak, BitSet unpriced) {
        BitSet alike = onPeak.hours(month, peak);
        BitSet open = both(unpriced, alike);
        for (BitSet day : month.days()) {
            if (day.intersects(open)) {
                trades.mean(both(day, alike)).ifPresent(mean -> {
                    both(day, open).stream().forEach(hour -> set(hour, mean, sales, "Mean of the day"));
                    open.andNot(day);
                });
            }
        }
        if (open.isEmpty()) {
            return;
        }
        String kind = (peak ? "on-peak " : "off-peak ") + (sales ? "sale" : "purchase") + " price";
        Rate lookBack = billing.rate(LOOK_BACK, contract);
        for (int back = 0; back <= lookBack.count(); back++) {
            YearMonth then = month.yearMonth().minusMonths(back);
            Optional<Sourced> mean = billing.attempt(then, aside -> monthlyMean(aside, sales, peak, kind))
                    .value();
            if (mean.isPresent()) {
                open.stream().forEach(hour -> set(hour, mean.get().value(), sales, "Mean of " + then));
                figures.add(mean.get().as("mean " + kind + " of " + then, "$/MWh"));
                return;
            }
        }
        if (lookBack.isKnown()) {
            billing.hold(
                    contract,
                    "missing-price",
                    "Area wacm has no " + kind + " for " + Spans.briefly(open, month)
                            + ", nor one with its energy in that month or the " + lookBack + " before. Load "
                            + (sales ? "sale_price and sale_kwh" : "purchase_price and purchase_kwh")
                            + " in a system file.");
        }
    }

    private Optional<Sourced> monthlyMean(Billing then, boolean sales, boolean peak, String kind) {
        return then.summary("prices", kind + " of " + onPeak, aside -> {
                    Trades trades = Trades.of(aside, sales);
                    return trades.mean(onPeak.hours(aside.month(), peak))
                            .map(mean ->
                                    mean.toPlainString() + " " + trades.price().source());
                })
                .map(summary -> summary.split(" ", 2))
                .map(parts -> new Sourced(new BigDecimal(parts[0]), parts[1]));
    }

    private void set(int hour, BigDecimal price, boolean sales, String basis) {
        prices[hour] = price;
        counts.computeIfAbsent(basis, unused -> new int[2])[sales ? 0 : 1]++;
    }

    private void showBases() {
        List<List<String>> rows = new ArrayList<>();
        counts.forEach(
                (basis, hours) -> rows.add(List.of(basis, Integer.toString(hours[0]), Integer.toString(hours[1]))));
        if (!rows.isEmpty()) {
            billing.show(new Backing.Table(
                    "Imbalance prices" + (billing.days().areWholeMonths() ? "" : ", " + billing.days()),
                    List.of("Basis", "Hours at sale prices", "Hours at purchase prices"),
                    rows,
                    "A mean is weighted by energy, over on-peak or off-peak hours alone."));
        }
    }

    private static BitSet both(BitSet some, BitSet others) {
        BitSet both = (BitSet) some.clone();
        both.and(others);
        return both;
    }
}
