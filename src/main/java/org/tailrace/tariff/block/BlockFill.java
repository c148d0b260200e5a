package org.tailrace.tariff.block;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DayShare;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;

/**
 * The energy from which a row's blocks fill in one month. The row then has its own energy's share of each block. So
 * cutting a season, a period, a contract or a price in two moves nothing from one block to another.
 *
 * @param served the days on which the customer had the service
 */
record BlockFill(Ratio kwh, DayShare served) {

    /** A part of the month in which the customer had the points, under this contract or another. */
    private record Stretch(Billing part, Contract terms, List<Point> points) {}

    /** Without a {@code point}, the blocks are the whole contract's. */
    static BlockFill of(EnergyCharge charge, PriceRow row, Billing month, Contract contract, @Nullable Point point) {
        TimeOfUse hours = hours(charge, row, month, contract);
        List<Stretch> stretches = month.parts().stream()
                .flatMap(part -> stretch(charge, part, contract, point).stream())
                .toList();
        return new BlockFill(
                stretches.stream()
                        .map(each -> charge.basis()
                                .read(each.part, each.terms, each.points, hours)
                                .kwh())
                        .reduce(Ratio::plus)
                        .orElseThrow(),
                new DayShare(
                        stretches.stream()
                                .mapToInt(each -> each.part.days().count())
                                .sum(),
                        month.month().yearMonth().lengthOfMonth()));
    }

    /** Rows with the very same limits and prices are one row, and a season that ends counts as if it went on. */
    private static TimeOfUse hours(EnergyCharge charge, PriceRow row, Billing month, Contract contract) {
        YearMonth now = month.month().yearMonth();
        List<PriceRow> together = new ArrayList<>();
        for (PriceRow other : charge.prices()) {
            if (!other.when().touches(now.getMonth())) {
                continue;
            }
            if (month.parts(contract).stream().allMatch(part -> other.isPricedAs(row, part.rates(), contract, now))) {
                together.add(other);
            } else if (charge.prices().indexOf(row) < charge.prices().indexOf(other)) {
                noticeIfParted(row, other, month, contract);
            }
        }
        return together.stream()
                .map(PriceRow::when)
                .reduce(TimeOfUse::or)
                .orElseThrow()
                .throughout(now.getMonth());
    }

    /** A new price that is loaded for one row and forgotten for the other would move far more than its own change. */
    private static void noticeIfParted(PriceRow row, PriceRow other, Billing month, Contract contract) {
        RateBook rates = month.rates();
        YearMonth last = month.month().yearMonth().minusMonths(1);
        RateName price = row.steps().get(0).price();
        if (rates.find(price, contract, last).isPresent() && other.isPricedAs(row, rates, contract, last)) {
            month.notice(
                    contract,
                    "blocks-parted",
                    row.when().name() + " and " + other.when().name() + " had the same blocks in " + last
                            + ", and now differ, so each fills blocks of its own. If both were meant to change, load the other's figures too.");
        }
    }

    /** On days that are not its own, a contract's renewal stands in for it, or whichever of the customer's has the point. */
    private static Optional<Stretch> stretch(
            EnergyCharge charge, Billing part, Contract contract, @Nullable Point point) {
        return part.contracts().stream()
                .filter(other -> other.id().equals(contract.id())
                        || (other.service().equals(contract.service())
                                && (point != null
                                        || part.registers()
                                                .renewals()
                                                .family(contract)
                                                .contains(other.id()))))
                .sorted(comparing(other -> !other.id().equals(contract.id())))
                .map(other -> new Stretch(
                        part,
                        other,
                        point == null
                                ? requireNonNull(charge.basis()
                                        .subjects(part, other, charge.heading())
                                        .get(""))
                                : part.loadPoints(other).stream()
                                        .filter(row ->
                                                part.registers().tenures().areSame(row.id(), point.id()))
                                        .map(row -> row.withShare(point.sharePct()))
                                        .toList()))
                .filter(stretch -> point == null || !stretch.points.isEmpty())
                .findFirst();
    }
}
