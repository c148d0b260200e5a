package org.tailrace.tariff.block;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.tailrace.model.Contract;
import org.tailrace.model.Ratio;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;

/** A price for each kW of a billing demand and month, by season and in tiers. */
public record DemandCharge(Heading heading, BillingDemand demand, List<PriceRow> prices) implements Block {

    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(month, contract, (part, terms) -> {
            PriceRow row = PriceRow.ofMonth(prices, part);
            for (BillingDemand.Billed billed : demand.under(heading, part, terms)) {
                for (PriceRow.Slice slice : row.slices(
                        part,
                        terms,
                        Ratio.of(billed.kw()),
                        Ratio.of(billed.share().fraction()),
                        "tier")) {
                    part.add(Line.of(heading.type(), terms)
                            .item(PriceRow.item(billed.point(), row.when().name(), slice.name()))
                            .quantity(slice.quantity(), "kW")
                            .prorated(part.shareOfMonth())
                            .rate(slice.price())
                            .because(billed.reason()
                                    + (slice.bounds().isEmpty()
                                            ? ""
                                            : " This is the part " + slice.bounds()
                                                    + billed.share().words() + "."))
                            .using(billed.figures())
                            .using(slice.limits().toArray(Rate[]::new)));
                }
            }
        });
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return "The demand " + demand.name() + ": " + PriceRow.describe(prices, figures) + ".";
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return demand.chargesAt(heading, tenure);
    }

    @Override
    public Set<String> areaInputs() {
        return demand.areaInputs();
    }
}
