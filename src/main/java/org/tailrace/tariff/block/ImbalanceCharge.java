package org.tailrace.tariff.block;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.oatt.BalancingEnergy;

/** Energy and generator imbalance in three bands, at the area's hourly price. {@code generators} says if they pay. */
public record ImbalanceCharge(Heading heading, BalancingEnergy balancing, RateName generators) implements Block {

    @Override
    public void bill(Billing month, Contract first) {
        balancing.bill(
                month,
                part -> (contract, point) -> heading.appliesTo(part, contract)
                        && (point.isLoad() || !part.rate(generators, contract).is("no")));
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        Function<String, String> of = balancing.figures().andThen(figures);
        return "At each point whose imbalance is yes, each hour's kwh is set against its scheduled_kwh. Band 1 reaches the greater of "
                + of.apply("band1_pct") + " and " + of.apply("band1_kw")
                + ", and is settled at " + of.apply("band1_price_pct") + " of the area's price ("
                + of.apply("band1_price") + "). Band 2 reaches the greater of " + of.apply("band2_pct") + " and "
                + of.apply("band2_kw")
                + ", and pays " + of.apply("band2_shortfall_pct") + " or earns " + of.apply("band2_surplus_pct")
                + " of the hour's price. Band 3 pays " + of.apply("band3_shortfall_pct") + " or earns "
                + of.apply("band3_surplus_pct") + ". The percentages of the edges are measured on: "
                + of.apply("measured_on") + ". Banding: " + of.apply("banding") + ". Generators are settled too: "
                + figures.apply(generators) + ", with band 3 priced " + of.apply("band3_generator_price")
                + " and directed hours at " + of.apply("directed_pct") + ".";
    }

    @Override
    public Stage stage() {
        return Stage.CUSTOMER;
    }

    @Override
    public List<ChargeType> charges() {
        return balancing.charges();
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return BalancingEnergy.chargesAt(tenure);
    }

    @Override
    public Set<String> areaInputs() {
        return Set.of("price");
    }

    @Override
    public boolean hasHours() {
        return true;
    }
}
