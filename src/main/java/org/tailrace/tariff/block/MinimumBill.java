package org.tailrace.tariff.block;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DayShare;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/**
 * Tops some of a contract's charges up to a floor. For part of a month, the floor goes by days. A renewal within
 * the month does not cut the comparison in two.
 *
 * @param daily whether {@code amount} is for each day; else it is for the month
 * @param price for each kW of {@code demand}; the greater of that and {@code amount} is the floor
 */
public record MinimumBill(
        Heading heading,
        @Nullable RateName amount,
        boolean daily,
        @Nullable RateName price,
        @Nullable BillingDemand demand,
        ChargeNames of)
        implements Block {

    /** One contract's floor, for {@code days} of those on which it runs, and the charges that are held against it. */
    private record Comparison(Contract contract, BigDecimal floor, Subtotal base, DayShare days) {
        Ratio charged() {
            return days.ratio().times(base.dollars());
        }

        String describeCharged() {
            return Decimals.dollars(base.dollars())
                    + (days.days() == days.of() ? "" : " × " + days.days() + " ÷ " + days.of() + " days");
        }
    }

    @Override
    public void bill(Billing month, Contract contract) {
        if (heading.parts(month, contract).isEmpty()) {
            return;
        }
        Line line = Line.of(heading.type(), contract);
        Set<String> ways = new LinkedHashSet<>();
        List<Comparison> all = month.registers().renewals().inTurnWith(contract, month.contracts()).stream()
                .filter(each -> !heading.parts(month, each).isEmpty())
                .map(each -> compare(month, each, line, ways))
                .toList();
        BigDecimal floor = Decimals.sum(all, Comparison::floor);
        Ratio lacking = all.stream().map(Comparison::charged).reduce(Ratio.of(floor), Ratio::minus);
        if (lacking.signum() <= 0) {
            return;
        }
        int days = all.stream().mapToInt(each -> each.days.days()).sum();
        int own = heading.parts(month, contract).stream()
                .mapToInt(part -> part.days().count())
                .sum();
        String lack = Decimals.dollars(floor)
                + all.stream().map(each -> " − " + each.describeCharged()).collect(joining());
        all.forEach(each -> line.using(each.base.figures()));
        month.add(line.amount(
                        lacking.times(new DayShare(own, days).ratio()),
                        own == days ? lack : "(" + lack + ") × " + own + " ÷ " + days + " days")
                .because("The minimum is " + String.join(", then ", ways)
                        + (days == month.month().yearMonth().lengthOfMonth()
                                ? ""
                                : ", for " + Decimals.count(days, "day") + " of the month")
                        + ". These charges came to less: "
                        + all.stream()
                                .map(each -> each.base.titles())
                                .distinct()
                                .collect(joining("; ")) + "."
                        + (own == days
                                ? ""
                                : " A contract and its renewal meet one minimum, and share what is lacking by days: "
                                        + all.stream()
                                                .map(each -> each.contract.id())
                                                .collect(joining(", ")) + ".")));
    }

    private Comparison compare(Billing month, Contract contract, Line line, Set<String> ways) {
        List<Billing> parts = heading.parts(month, contract);
        Ratio floor = parts.stream()
                .map(part -> part.shareOfMonth().ratio().times(ofWholeMonth(part, part.termsOf(contract), line, ways)))
                .reduce(Ratio::plus)
                .orElseThrow();
        return new Comparison(
                contract,
                floor.toCents(),
                Subtotal.of(month, contract, of),
                new DayShare(
                        parts.stream().mapToInt(part -> part.days().count()).sum(),
                        parts.get(0).shareOf(contract).of()));
    }

    private BigDecimal ofWholeMonth(Billing part, Contract contract, Line line, Set<String> ways) {
        SortedMap<BigDecimal, String> floors = new TreeMap<>();
        if (amount != null) {
            Rate rate = part.rate(amount, contract);
            line.using(rate);
            floors.put(
                    rate.value()
                            .multiply(BigDecimal.valueOf(
                                    daily ? part.month().yearMonth().lengthOfMonth() : 1)),
                    rate.toString());
        }
        if (price != null && demand != null) {
            Rate rate = part.rate(price, contract);
            List<BillingDemand.Billed> billed = demand.under(heading, part, contract);
            BigDecimal kw = Decimals.sum(billed, BillingDemand.Billed::kw);
            billed.forEach(each -> line.using(each.figures()));
            line.using(rate);
            floors.put(kw.multiply(rate.value()), Decimals.withUnit(kw, "kW") + " of " + demand.name() + " × " + rate);
        }
        ways.add(requireNonNull(floors.get(floors.lastKey())));
        return floors.lastKey();
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return "Tops the contract's " + of + " up to "
                + (amount != null && price != null ? "the greater of " : "")
                + Stream.concat(
                                Stream.ofNullable(amount).map(figures),
                                Stream.ofNullable(price)
                                        .map(each -> figures.apply(each) + " of the demand "
                                                + requireNonNull(demand).name()))
                        .collect(joining(" and "))
                + ".";
    }

    @Override
    public Set<String> areaInputs() {
        return demand == null ? Set.of() : demand.areaInputs();
    }

    @Override
    public Optional<ChargeNames> takenOf() {
        return Optional.of(of);
    }

    @Override
    public Stage stage() {
        return Stage.TOTAL;
    }
}
