package org.tailrace.tariff.wacm;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Event;
import org.tailrace.model.Point;
import org.tailrace.model.Provider;
import org.tailrace.model.Service;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.imbalance.Deviation;
import org.tailrace.tariff.imbalance.Prices;
import org.tailrace.tariff.imbalance.Settlement;
import org.tailrace.tariff.metering.CustomerPoint;

/** L-AS9: generator imbalance, at the prices of the balancing area's own sales and purchases. */
public final class GeneratorImbalance implements Schedule {

    private static final Service SERVICE = Service.of("wacm-generator", Provider.WACM);
    private static final List<ChargeType> BANDS = Settlement.charges(true, band -> "Band " + band);

    @Override
    public String id() {
        return "wacm.imbalance";
    }

    @Override
    public RateName term() {
        return new RateName("wacm.imbalance.schedule");
    }

    @Override
    public List<Service> services() {
        return List.of(SERVICE);
    }

    @Override
    public List<ChargeType> charges() {
        return BANDS;
    }

    @Override
    public List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        return covers(tenure.contract()) && tenure.point().isGenerator()
                ? List.of(PointCharge.pooled("imbalance"))
                : List.of();
    }

    @Override
    public Set<String> areaInputs() {
        return Set.of("surplus_kwh", "sale_price", "sale_kwh", "purchase_price", "purchase_kwh", "no-credit");
    }

    @Override
    public void rate(Billing billing) {
        billing.contracts()
                .forEach(contract -> CustomerPoint.requireAny(billing, contract, Point::isGenerator, "generator"));
        billing.parts().forEach(GeneratorImbalance::settle);
    }

    private static void settle(Billing billing) {
        List<Deviation> deviations = Deviation.ofEach(
                billing, (contract, point) -> point.isGenerator(), point -> Set.of(Event.Kind.WIDER_BAND));
        if (deviations.isEmpty()) {
            return;
        }
        BitSet hours = new BitSet();
        deviations.forEach(deviation -> hours.or(deviation.pricedHours()));
        Prices prices = TradePrices.of(billing, deviations.get(0).contract(), hours);
        deviations.forEach(deviation -> Settlement.bill(billing, deviation, prices, BANDS));
    }
}
