package org.tailrace.tariff.block;

import java.util.List;
import java.util.function.Function;
import org.tailrace.model.Contract;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.demand.PowerFactorPenalty;

/** The hourly penalty for a lagging power factor, at each point. */
public record PowerFactorCharge(Heading heading, PowerFactorPenalty penalty) implements Block {

    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(
                month,
                contract,
                (part, terms) -> heading.points(part, terms).forEach(point -> penalty.bill(part, terms, point)));
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return "At each load point, an hour whose power factor lags below " + figures.apply(penalty.minimumPct())
                + " pays " + figures.apply(penalty.price()) + " on its kWh times that shortfall.";
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return heading.at(tenure);
    }

    @Override
    public boolean hasHours() {
        return true;
    }
}
