package org.tailrace.tariff.imbalance;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.List;
import org.tailrace.model.Decimals;
import org.tailrace.model.Internal;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.tariff.Particulars;

/**
 * The two directions of an imbalance line. They are priced apart, so their net energy says nothing of the amount, and
 * may even have the other sign.
 *
 * @param unpaidKwh the part of the energy over that earned no credit
 * @param shortDollars what the hours short come to, not rounded
 * @param dollars what all hours come to, not rounded
 */
@Internal
public record ShortAndOver(
        BigDecimal shortKwh, BigDecimal overKwh, BigDecimal unpaidKwh, BigDecimal shortDollars, BigDecimal dollars) {

    /** {@code amounts} are the dollars that each hour's {@code shortfall} comes to. */
    public static ShortAndOver of(Series shortfall, BigDecimal unpaidKwh, Series amounts) {
        BigDecimal shortKwh = shortfall.atLeast(ZERO).sum();
        return new ShortAndOver(
                shortKwh,
                shortKwh.subtract(shortfall.sum()),
                unpaidKwh,
                amounts.where(hour -> shortfall.signum(hour) > 0).sum(),
                amounts.sum());
    }

    public Particulars<ShortAndOver> particulars() {
        return new Particulars<>(
                List.of(this),
                parts -> parts.stream().reduce(ShortAndOver::plus).orElseThrow().words());
    }

    private ShortAndOver plus(ShortAndOver other) {
        return new ShortAndOver(
                shortKwh.add(other.shortKwh),
                overKwh.add(other.overKwh),
                unpaidKwh.add(other.unpaidKwh),
                shortDollars.add(other.shortDollars),
                dollars.add(other.dollars));
    }

    /** The line is rounded once, so the second sum takes the odd cent and the two add up to it. */
    private List<String> words() {
        BigDecimal forShort = Ratio.of(shortDollars).toCents();
        BigDecimal forOver = Ratio.of(dollars).toCents().subtract(forShort);
        String unpaid = unpaidKwh.signum() == 0 ? "" : " Of these, " + mwh(unpaidKwh) + " earned no credit.";
        return List.of("Short: " + side(shortKwh, forShort), "Over: " + side(overKwh, forOver) + unpaid);
    }

    /** At a negative price a shortfall is credited, and a surplus charged. */
    private static String side(BigDecimal kwh, BigDecimal cents) {
        if (cents.signum() == 0) {
            return kwh.signum() == 0 ? "none." : mwh(kwh) + ".";
        }
        return mwh(kwh) + (cents.signum() > 0 ? ", charged " : ", credited ") + Decimals.dollars(cents.abs()) + ".";
    }

    private static String mwh(BigDecimal kwh) {
        return Decimals.withUnit(kwh.movePointLeft(3), "MWh");
    }
}
