package org.tailrace.tariff.block;

import static java.math.BigDecimal.ZERO;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.tailrace.model.Contract;
import org.tailrace.model.Ratio;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.oatt.LoadRatioShare;

/** Network service, by load-ratio share. */
public record NetworkCharge(Heading heading, LoadRatioShare share) implements Block {

    @Override
    public void bill(Billing month, Contract contract) {
        heading.forEachPart(month, contract, (part, terms) -> share.bill(part, terms, share.peak(part, terms)));
    }

    /** 0 on days on which the contract does not pay it. */
    public Ratio shareOf(Billing part, Contract contract) {
        return heading.appliesTo(part, contract) ? share.peak(part, contract).share() : Ratio.of(ZERO);
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return "A twelfth of the revenue requirement, " + figures.apply(share.requirement())
                + ", by load-ratio share: the contract's load at the area's "
                + share.how().window().describe("peaks") + " of " + figures.apply(share.months())
                + ", over those peaks."
                + (share.how().netOfFederal() == null
                        ? ""
                        : " Federal energy comes off the load: "
                                + figures.apply(share.how().netOfFederal()) + ".");
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return tenure.point().isLoad() ? List.of(PointCharge.perContract("transmission")) : List.of();
    }

    @Override
    public Set<String> areaInputs() {
        return Set.of("load_kwh", "peak_kw");
    }
}
