package org.tailrace.tariff.block;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Hours;
import org.tailrace.model.Ratio;
import org.tailrace.model.Series;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.imbalance.Prices;

/** Each hour's energy at a share of the area's price in that hour, plus an adder. */
public record HourlyPriceCharge(Heading heading, EnergyBasis basis, TimeOfUse when, RateName sharePct, RateName adder)
        implements Block {

    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(
                month,
                contract,
                (part, terms) -> basis.subjects(part, terms, heading)
                        .forEach((subject, points) ->
                                bill(part, terms, subject, basis.read(part, terms, points, when))));
    }

    private void bill(Billing part, Contract contract, String subject, EnergyBasis.Energy energy) {
        Series kwh = energy.hours();
        if (kwh == null) {
            part.metering().hoursOf(contract, basis.channel(), "its hourly price");
            return;
        }
        Prices prices = Prices.index(part, contract);
        Rate share = part.rate(sharePct, contract);
        Rate added = part.rate(adder, contract);
        Series amounts = prices.valueOf(kwh).times(share.fraction()).plus(kwh.times(added.value()));
        part.add(Line.of(heading.type(), contract)
                .item(PriceRow.item(subject, when.name()))
                .quantity(energy.kwh(), "kWh")
                .amount(
                        Ratio.of(amounts.sum()),
                        share + " × " + prices.worth(kwh) + " at the hours' prices"
                                + (added.value().signum() == 0
                                        ? ""
                                        : " + " + Decimals.withUnit(kwh.sum(), "kWh") + " × " + added))
                .because("The " + PriceRow.item(when.name(), basis.noun()) + energy.losses()
                        + ", each hour at its own price.")
                .using(energy.figures())
                .using(prices.figures())
                .using(share, added)
                .hours(() ->
                        Hours.of(part.month(), amounts).with("billed_kwh", kwh).with("price", prices.perMwh())));
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return basis.describe(figures) + (when.name().isEmpty() ? "" : ", in the hours of " + when.name()) + ": at "
                + figures.apply(sharePct) + " of the area's price in each hour, plus " + figures.apply(adder) + "."
                + basis.describeExports();
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return basis.chargesAt(heading, tenure);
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
