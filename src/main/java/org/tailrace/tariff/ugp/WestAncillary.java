package org.tailrace.tariff.ugp;

import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.tailrace.model.Area;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Provider;
import org.tailrace.model.Service;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.imbalance.Deviation;
import org.tailrace.tariff.oatt.BalancingEnergy;
import org.tailrace.tariff.oatt.Sections;

/** WAUW-AS3 to AS7 of 2020: imbalance and emergency energy in the West balancing area, and its revenue requirements. */
public final class WestAncillary implements Schedule {

    static final String ID = "wauw";
    static final RateName TERM = new RateName("wauw.schedule");

    private static final Service ANCILLARY = Service.of("wauw-ancillary", Provider.UGP_SPP);
    private static final BalancingEnergy BALANCING =
            new BalancingEnergy(Sections.western("WAUW"), Deviation.figuresOf(Area.WAUW));
    private static final RateName MARKET = new RateName("wauw.imbalance.market");

    @Override
    public String id() {
        return ID;
    }

    @Override
    public RateName term() {
        return TERM;
    }

    @Override
    public List<Service> services() {
        return List.of(ANCILLARY);
    }

    @Override
    public List<ChargeType> charges() {
        return BALANCING.charges();
    }

    @Override
    public List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        return covers(tenure.contract()) ? BalancingEnergy.chargesAt(tenure) : List.of();
    }

    @Override
    public Set<String> areaInputs() {
        return Set.of("price");
    }

    /** Part (B) of AS4 and AS7: within an imbalance market, its charges are passed through instead. */
    @Override
    public void rate(Billing billing) {
        BALANCING.bill(
                billing,
                part -> (contract, point) ->
                        point.outsideMarket() || !part.rate(MARKET, contract).is("yes"));
    }

    /** They are stated to SPP with the others. */
    @Override
    public List<Formula> formulas(RateBook rates, YearMonth month) {
        return TransmissionCosts.isWapa218(rates, month) ? List.of() : Requirement.formulas(WestCosts.REQUIREMENTS);
    }
}
