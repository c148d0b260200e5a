package org.tailrace.tariff.block;

import java.time.YearMonth;
import java.util.List;
import java.util.function.Function;
import org.tailrace.model.Contract;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.formula.Sharing;

/** An amount of the area, shared to the cent among the contracts that take the charge. */
public record SharedCharge(Heading heading, Sharing sharing) implements Block {
    @Override
    public void bill(Billing month, Contract contract) {
        if (!heading.parts(month, contract).isEmpty()) {
            sharing.bill(month, contract, heading.type());
        }
    }

    /** Whether anybody could take it in a month. */
    public boolean isInForce(RateBook rates, YearMonth month) {
        return heading.season().touches(month.getMonth())
                && (heading.charged() == null
                        || rates.find(heading.charged(), month)
                                .filter(rate -> rate.is("yes"))
                                .isPresent());
    }

    @Override
    public String describe(Function<RateName, String> figures) {
        return sharing.describe();
    }

    @Override
    public Stage stage() {
        return sharing.readsCharges() ? Stage.TOTAL : Stage.CONTRACT;
    }

    @Override
    public List<PointCharge> chargesAt(Tenure tenure) {
        return sharing.fallsOn(tenure.point())
                ? List.of(PointCharge.perContract(heading.type().name()))
                : List.of();
    }
}
