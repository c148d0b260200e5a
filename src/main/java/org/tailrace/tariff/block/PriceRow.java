package org.tailrace.tariff.block;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;

/**
 * The price of some season or period, which may change with the quantity.
 *
 * @param perKw whether the limits are kWh for each kW of a demand
 */
public record PriceRow(TimeOfUse when, List<Step> steps, boolean perKw) {

    /** The price of what lies above the step before, and up to a limit. The last has none. */
    public record Step(@Nullable RateName upTo, RateName price) {}

    /** The part of a quantity that lies in one step. {@code name} and {@code bounds} are empty if there is only one step. */
    record Slice(String name, String bounds, Ratio quantity, Rate price, List<Rate> limits) {}

    /**
     * Divides a quantity among the steps. The first also takes what is below zero.
     *
     * @param scale what each limit is multiplied by
     * @param noun what the tariff calls a step
     */
    List<Slice> slices(Billing part, Contract contract, Ratio quantity, Ratio scale, String noun) {
        List<Slice> slices = new ArrayList<>();
        Ratio taken = Ratio.of(ZERO);
        Rate lower = null;
        for (Step step : steps) {
            Rate upper = step.upTo == null ? null : part.rate(step.upTo, contract);
            if (lower != null
                    && upper != null
                    && lower.isKnown()
                    && upper.isKnown()
                    && upper.value().compareTo(lower.value()) < 0) {
                part.hold(
                        contract,
                        "limits-out-of-order",
                        upper.name() + " is " + upper + " (" + upper.source() + "), below the " + lower + " of the "
                                + noun + " before. Load a corrected row.");
            }
            Ratio reached = upper == null ? quantity : quantity.min(scale.times(upper.value()));
            String bounds = Stream.of(lower == null ? "" : "above " + lower, upper == null ? "" : "up to " + upper)
                    .filter(words -> !words.isEmpty())
                    .collect(joining(" and "));
            slices.add(new Slice(
                    steps.size() == 1 ? "" : noun + " " + (slices.size() + 1),
                    bounds,
                    reached.minus(taken),
                    part.rate(step.price, contract),
                    Stream.concat(Stream.ofNullable(lower), Stream.ofNullable(upper))
                            .toList()));
            taken = reached;
            lower = upper;
        }
        return slices;
    }

    /** Whether another row has the same limits and prices for a contract. */
    boolean isPricedAs(PriceRow other, RateBook rates, Contract contract, YearMonth month) {
        Function<RateName, Optional<BigDecimal>> figure = name ->
                rates.find(name, contract, month).map(rate -> rate.value().stripTrailingZeros());
        return equals(other) || (perKw == other.perKw && figures(figure).equals(other.figures(figure)));
    }

    /** A limit at which the price does not change is left out. */
    private List<Optional<BigDecimal>> figures(Function<RateName, Optional<BigDecimal>> figure) {
        return IntStream.range(0, steps.size())
                .filter(index -> index == steps.size() - 1
                        || !figure.apply(steps.get(index).price).equals(figure.apply(steps.get(index + 1).price)))
                .mapToObj(steps::get)
                .flatMap(step -> Stream.concat(Stream.ofNullable(step.upTo), Stream.of(step.price)))
                .map(figure)
                .toList();
    }

    /** The row of a charge by the month. The table has one for each month in which the charge is paid. */
    static PriceRow ofMonth(List<PriceRow> table, Billing billing) {
        return table.stream()
                .filter(row -> row.when.touches(billing.month().yearMonth().getMonth()))
                .findFirst()
                .orElseThrow();
    }

    static String describe(List<PriceRow> table, Function<RateName, String> figures) {
        return table.stream()
                .map(row -> (row.when.name().isEmpty() ? "" : row.when.name() + " ")
                        + row.steps.stream()
                                .map(step -> "at " + figures.apply(step.price)
                                        + (step.upTo != null
                                                ? " up to " + figures.apply(step.upTo)
                                                : row.steps.size() > 1 ? " for the rest" : ""))
                                .collect(joining(", then ")))
                .collect(joining("; "));
    }

    /** A line's item, of those of its parts that are not empty. */
    static String item(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(joining(" "));
    }
}
