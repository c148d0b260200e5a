package org.tailrace.tariff.block;

import static java.math.BigDecimal.ONE;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Hours;
import org.tailrace.model.Point;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DayShare;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/**
 * Energy by season and time of use, at one price or in blocks.
 *
 * @param demand what blocks of kWh per kW are measured by
 */
public record EnergyCharge(
        Heading heading,
        EnergyBasis basis,
        List<PriceRow> prices,
        @Nullable BillingDemand demand) implements Block {

    /** One subject's energy in one part of the month. */
    private record Part(Billing billing, Contract terms, List<Point> points, EnergyBasis.Energy energy) {}

    @Override
    public void bill(Billing month, Contract contract) {
        Map<List<String>, Runnable> lines = new LinkedHashMap<>();
        Map<List<String>, List<Part>> parts = new HashMap<>();
        heading.forEachPart(
                month,
                contract,
                (part, terms) -> basis.subjects(part, terms, heading).forEach((subject, points) -> {
                    for (PriceRow row : prices) {
                        if (row.when().touches(month.month().yearMonth().getMonth())) {
                            List<String> key = List.of(subject, row.when().name());
                            List<Part> own = parts.computeIfAbsent(key, unused -> new ArrayList<>());
                            own.add(new Part(part, terms, points, basis.read(part, terms, points, row.when())));
                            lines.putIfAbsent(key, () -> bill(month, subject, row, own));
                        }
                    }
                }));
        lines.values().forEach(Runnable::run);
    }

    private void bill(Billing month, String subject, PriceRow row, List<Part> parts) {
        String item = PriceRow.item(subject, row.when().name());
        if (row.steps().size() > 1) {
            parts.forEach(part -> billBlocks(
                    item,
                    row,
                    part,
                    BlockFill.of(this, row, month, part.terms, basis.byPoint() ? part.points.get(0) : null)));
            return;
        }
        for (Part part : parts) {
            Rate price = part.billing.rate(row.steps().get(0).price(), part.terms);
            Line line = line(part, item, part.energy.kwh(), price).because("The " + what(row, part) + ".");
            Series kwh = part.energy.hours();
            part.billing.add(
                    kwh == null
                            ? line
                            : line.hours(() -> Hours.of(part.billing.month(), kwh.times(price.value()))
                                    .with("billed_kwh", kwh)));
        }
    }

    /** A part has its energy's share of each block. */
    private void billBlocks(String item, PriceRow row, Part part, BlockFill fill) {
        Ratio own = part.energy.kwh();
        if (own.signum() == 0) {
            return;
        }
        Ratio total = fill.kwh();
        DayShare served = fill.served();
        List<BillingDemand.Billed> demands =
                row.perKw() ? requireNonNull(demand).of(part.billing, part.terms, part.points) : List.of();
        BigDecimal kw = Decimals.sum(demands, BillingDemand.Billed::kw);
        PointShare share = PointShare.of(basis.byPoint() && !row.perKw() ? part.points.get(0) : null);
        // Where energy sent out cancels all the rest, the month lies in the first block, and so does each part.
        Ratio filling = total.signum() == 0 ? Ratio.of(ONE.negate()) : total;

        for (PriceRow.Slice slice : row.slices(
                part.billing,
                part.terms,
                filling,
                served.ratio().times(row.perKw() ? kw : share.fraction()),
                "block")) {
            part.billing.add(line(
                            part,
                            PriceRow.item(item, slice.name()),
                            slice.quantity().times(own).over(filling),
                            slice.price())
                    .because("Of " + Decimals.withUnit(total.rounded(3), "kWh") + " of "
                            + (own.minus(total).signum() == 0 ? what(row, part) : basis.noun() + part.energy.losses())
                            + ", the part " + slice.bounds()
                            + (row.perKw() ? " of " + Decimals.withUnit(kw, "kW") : share.words())
                            + (served.days() == served.of()
                                    ? ""
                                    : ", with the limits cut to " + served.days() + " of " + served.of() + " days")
                            + "."
                            + (own.minus(total).signum() == 0
                                    ? ""
                                    : " This line has the share of " + Decimals.withUnit(own.rounded(3), "kWh") + " of "
                                            + what(row, part) + ".")
                            + demands.stream().map(each -> " " + each.reason()).collect(joining()))
                    .using(demands.stream()
                            .flatMap(each -> each.figures().stream())
                            .toList())
                    .using(slice.limits().toArray(Rate[]::new)));
        }
    }

    private Line line(Part part, String item, Ratio kwh, Rate price) {
        return Line.of(heading.type(), part.terms)
                .item(item)
                .quantity(kwh, "kWh")
                .rate(price)
                .using(part.energy.figures());
    }

    private String what(PriceRow row, Part part) {
        return PriceRow.item(row.when().name(), basis.noun()) + part.energy.losses();
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return basis.describe(figures) + ": " + PriceRow.describe(prices, figures) + "."
                + (prices.stream().filter(row -> row.steps().size() > 1).count() > 1
                        ? " Rows with the same limits and prices fill one set of blocks together."
                        : "")
                + (demand == null ? "" : " The kW are those of the demand " + demand.name() + ".")
                + basis.describeExports();
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return basis.chargesAt(heading, tenure);
    }

    @Override
    public Set<String> areaInputs() {
        return demand == null ? Set.of() : demand.areaInputs();
    }

    @Override
    public boolean hasHours() {
        return prices.stream().anyMatch(row -> row.steps().size() == 1);
    }
}
