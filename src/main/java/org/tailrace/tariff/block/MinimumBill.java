package org.tailrace.tariff.block;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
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
 * Tops some of a contract's charges up to a floor. For part of a month, the floor goes by days.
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
        Set<String> of)
        implements Block {

    @Override
    public void bill(Billing month, Contract contract) {
        List<Billing> parts = heading.parts(month, contract);
        if (parts.isEmpty()) {
            return;
        }
        Line line = Line.of(heading.type(), contract);
        Set<String> ways = new LinkedHashSet<>();
        Ratio floor = parts.stream()
                .map(part -> part.shareOfMonth().ratio().times(ofWholeMonth(part, part.termsOf(contract), line, ways)))
                .reduce(Ratio::plus)
                .orElseThrow();
        int days = parts.stream().mapToInt(part -> part.days().count()).sum();
        int served = parts.get(0).shareOf(contract).of();
        Subtotal base = Subtotal.of(month, contract, of);
        DayShare compared = new DayShare(days, served);
        Ratio lacking = Ratio.of(floor.toCents()).minus(compared.ratio().times(base.dollars()));
        if (lacking.signum() > 0) {
            month.add(line.amount(
                            lacking,
                            Decimals.dollars(floor.toCents()) + " − " + Decimals.dollars(base.dollars())
                                    + (days == served ? "" : " × " + days + " ÷ " + served + " days"))
                    .because("The minimum is " + String.join(", then ", ways)
                            + (days == month.month().yearMonth().lengthOfMonth()
                                    ? ""
                                    : ", for " + Decimals.count(days, "day") + " of the month")
                            + ". These charges came to less: " + base.titles() + ".")
                    .using(base.figures()));
        }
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
            BigDecimal kw = billed.stream().map(BillingDemand.Billed::kw).reduce(ZERO, BigDecimal::add);
            billed.forEach(each -> line.using(each.figures()));
            line.using(rate);
            floors.put(kw.multiply(rate.value()), Decimals.withUnit(kw, "kW") + " of " + demand.name() + " × " + rate);
        }
        ways.add(requireNonNull(floors.get(floors.lastKey())));
        return floors.lastKey();
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return "Tops the contract's " + String.join(", ", of) + " up to "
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
    public Stage stage() {
        return Stage.TOTAL;
    }
}
