package org.tailrace.tariff.swpa;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tailrace.model.Backing;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.Measure;
import org.tailrace.model.NercHolidays;
import org.tailrace.model.Point;
import org.tailrace.model.Series;

/**
 * NFTS-13A §2.6.6: a point's 48 accumulations, in kWh with shortfall positive. The first 24 are the clock hours of
 * weekdays, and the others those of weekends and NERC holidays.
 */
record InadvertentBalances(List<BigDecimal> kwh) {
    private static final int HOURS = 24;
    private static final int COUNT = 2 * HOURS;
    private static final Map<ClockMonth, int[]> BALANCE_OF_HOUR = new ConcurrentHashMap<>();

    static final InadvertentBalances NONE = new InadvertentBalances(Collections.nCopies(COUNT, ZERO));
    static final List<Measure> MEASURES = IntStream.range(0, COUNT)
            .mapToObj(index -> Measure.balance(index >= HOURS, index % HOURS + 1))
            .toList();

    /** Adds each hour's flow to the balance of its clock hour and kind of day. */
    InadvertentBalances plus(Series flows, ClockMonth month) {
        int[] balanceOfHour = BALANCE_OF_HOUR.computeIfAbsent(month, InadvertentBalances::balanceOfHour);
        List<BigDecimal> sums = flows.sumsBy(COUNT, hour -> balanceOfHour[hour]);
        return new InadvertentBalances(IntStream.range(0, COUNT)
                .mapToObj(index -> kwh.get(index).add(sums.get(index)))
                .toList());
    }

    private static int[] balanceOfHour(ClockMonth month) {
        return IntStream.range(0, month.hours())
                .map(hour -> (NercHolidays.isDayOff(month.day(hour)) ? HOURS : 0) + month.clockHourEnding(hour) - 1)
                .toArray();
    }

    BigDecimal shortfallAbove(BigDecimal limit) {
        return Decimals.sum(kwh, balance -> balance.subtract(limit).max(ZERO));
    }

    BigDecimal surplusAbove(BigDecimal limit) {
        return new InadvertentBalances(kwh.stream().map(BigDecimal::negate).toList()).shortfallAbove(limit);
    }

    InadvertentBalances limitedTo(BigDecimal limit) {
        return new InadvertentBalances(kwh.stream()
                .map(balance -> balance.min(limit).max(limit.negate()))
                .toList());
    }

    /** {@code weekday hour ending 7 (13,500 kWh), weekend hour ending 2 (12,001 kWh)}. */
    String describeAbove(BigDecimal limit) {
        return IntStream.range(0, COUNT)
                .filter(index -> kwh.get(index).compareTo(limit) > 0)
                .mapToObj(index -> (index < HOURS ? "weekday" : "weekend") + " HE" + (index % HOURS + 1) + " ("
                        + Decimals.withUnit(kwh.get(index), "kWh") + ")")
                .collect(joining(", "));
    }

    Backing.Balances backing(Point point, BigDecimal limit) {
        return new Backing.Balances(point.id(), kwh.subList(0, HOURS), kwh.subList(HOURS, COUNT), limit);
    }

    String encode() {
        return kwh.stream().map(Decimals::plain).collect(joining(" "));
    }

    static InadvertentBalances decode(String summary) {
        return new InadvertentBalances(
                Arrays.stream(summary.split(" ")).map(BigDecimal::new).toList());
    }
}
