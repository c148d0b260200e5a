package org.tailrace.tariff.block;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Point;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Peak;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.demand.MonthlyPeaks;

/** A price for each point's highest lagging kvar, beyond a share of its highest kW. */
public record ReactiveDemandCharge(Heading heading, Demand real, RateName freePct, RateName price) implements Block {

    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(
                month,
                contract,
                (part, terms) -> heading.points(part, terms).forEach(point -> bill(part, terms, point)));
    }

    private void bill(Billing part, Contract contract, Point point) {
        Peak kvar = MonthlyPeaks.reactive(part, contract, point, real.window());
        Rate free = part.rate(freePct, contract);
        Line line = Line.of(heading.type(), contract)
                .at(point)
                .using(Figure.of("reactive peak of " + point.id(), kvar.kw(), "kvar", kvar.source()))
                .using(free);
        String reason = "The highest " + real.window().describe("reactive demand") + " was "
                + Decimals.withUnit(kvar.kw(), "kvar") + ", " + kvar.when() + ".";
        BigDecimal billed = kvar.kw();
        if (free.value().signum() != 0) {
            Peak kw = MonthlyPeaks.ofPoint(part, contract, point, real).billed();
            billed = billed.subtract(kw.kw().max(ZERO).multiply(free.fraction()));
            reason +=
                    " Of this, " + free + " of the highest demand, " + Decimals.withUnit(kw.kw(), "kW") + ", is free.";
            line.using(Figure.of("peak of " + point.id(), kw.kw(), "kW", kw.source()));
        }
        part.add(line.quantity(billed.max(ZERO), "kvar")
                .prorated(part.shareOfMonth())
                .rate(part.rate(price, contract))
                .because(reason));
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return "Each load point's highest lagging " + real.window().describe("reactive demand") + ", less "
                + figures.apply(freePct) + " of its highest kW: at " + figures.apply(price) + ".";
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return heading.at(tenure);
    }
}
