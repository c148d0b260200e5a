package org.tailrace.tariff.block;

import static java.math.BigDecimal.ONE;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.model.Sourced;
import org.tailrace.model.Tenure;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.formula.Terms;

/**
 * A price by the month, the day or the point.
 *
 * @param times a term of the contract that it is multiplied by, such as a count of transformers
 */
public record FixedCharge(
        Heading heading,
        Per per,
        List<PriceRow> prices,
        @Nullable Term times) implements Block {

    /** What it is paid for. */
    public enum Per {
        MONTH("for each month"),
        DAY("for each day"),
        POINT("for each load point and month"),
        POINT_DAY("for each load point and day");

        private final String words;

        Per(String words) {
            this.words = words;
        }

        public boolean isDaily() {
            return this == DAY || this == POINT_DAY;
        }

        public boolean isByPoint() {
            return this == POINT || this == POINT_DAY;
        }
    }

    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(month, contract, (part, terms) -> {
            Optional<Sourced> count = times == null
                    ? Optional.of(new Sourced(ONE, ""))
                    : Terms.quantity(part, terms, terms.entry(), times);
            count.filter(given -> given.value().signum() != 0).ifPresent(given -> {
                if (per.isByPoint()) {
                    heading.points(part, terms)
                            .forEach(point ->
                                    part.add(line(part, terms, given, point).item(point.id())));
                } else {
                    part.add(line(part, terms, given, null));
                }
            });
        });
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return per.isByPoint() ? heading.at(tenure) : List.of();
    }

    private Line line(Billing part, Contract contract, Sourced count, @Nullable Point point) {
        BigDecimal units = point == null ? count.value() : point.shareOf(count).value();
        Line line = Line.of(heading.type(), contract)
                .rate(part.rate(PriceRow.ofMonth(prices, part).steps().get(0).price(), contract))
                .because("A fixed charge " + per.words + (times == null ? "" : ", on the contract's " + times.column())
                        + "."
                        + (units.compareTo(count.value()) == 0
                                ? ""
                                : " The contract has " + requireNonNull(point).describeShareOf("the point") + "."))
                .using(times == null ? List.of() : List.of(count.as(times.column(), "")));
        return per.isDaily()
                ? line.quantity(
                        units.multiply(BigDecimal.valueOf(part.days().count())), times == null ? "days" : "unit-days")
                : line.quantity(units, times == null ? "month" : "units").prorated(part.shareOfMonth());
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return "A fixed charge " + per.words + " of service, " + PriceRow.describe(prices, figures)
                + (times == null ? "" : ", times the contract's " + times.column()) + ".";
    }
}
