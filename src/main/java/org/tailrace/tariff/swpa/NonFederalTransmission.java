package org.tailrace.tariff.swpa;

import static org.tailrace.tariff.swpa.Southwestern.INTERCONNECTION;
import static org.tailrace.tariff.swpa.Southwestern.NETWORK;
import static org.tailrace.tariff.swpa.Southwestern.POINT_TO_POINT;
import static org.tailrace.tariff.swpa.Southwestern.SHARED_FILE;
import static org.tailrace.tariff.swpa.Southwestern.ratchet;
import static org.tailrace.tariff.swpa.Southwestern.selfSuppliedRegulation;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Internal;
import org.tailrace.model.Point;
import org.tailrace.model.Service;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Ratchet;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.metering.CustomerPoint;

/** NFTS-13A: non-Federal transmission and interconnection facilities service. */
public final class NonFederalTransmission extends SouthwesternSchedule {
    private static final ChargeType NETWORK_SERVICE =
            new ChargeType("network-transmission", "Network transmission", "2.3.5");
    private static final ChargeType INTERCONNECTION_SERVICE =
            new ChargeType("interconnection", "Interconnection facilities", "2.4");

    private static final RateName NETWORK_RATE = new RateName("swpa.transmission.network");
    private static final RateName INTERCONNECTION_RATE = new RateName("swpa.transmission.interconnection");

    @Override
    public String id() {
        return "nfts-13a";
    }

    @Override
    public List<String> sharedFiles() {
        // Surplus losses and the regulation adder use P-13A's supplemental energy rate.
        return List.of(SHARED_FILE, "p-13a");
    }

    @Override
    public RateName term() {
        return new RateName("swpa.transmission.schedule");
    }

    @Override
    public List<Service> services() {
        return List.of(NETWORK, POINT_TO_POINT, INTERCONNECTION);
    }

    @Override
    public List<ChargeType> charges() {
        return Stream.of(
                        PointToPoint.CHARGES,
                        List.of(NETWORK_SERVICE, INTERCONNECTION_SERVICE),
                        Ancillary.CHARGES,
                        EnergyImbalance.CHARGES,
                        CommonCharges.NFTS_13A.all())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Objection> objections(Contract contract) {
        return selfSuppliedRegulation(contract);
    }

    @Override
    public List<Formula> formulas(RateBook rates, YearMonth month) {
        return Stream.concat(
                        Stream.of(PointToPoint.NON_FIRM_RATES, SppNetworkRequirement.FORMULA),
                        RegulationAdder.formulas(rates, month).stream())
                .toList();
    }

    @Override
    public void rate(Billing billing) {
        Losses.schedule(billing);
        for (Contract contract : billing.contracts()) {
            requirePoint(billing, contract);
            billing.parts(contract).forEach(part -> transmission(part, part.termsOf(contract)));
        }
        EnergyImbalance.bill(billing);
        CommonCharges.NFTS_13A.bill(billing);
    }

    @Override
    public void rateHourly(Billing billing) {
        billing.parts().forEach(part -> {
            // With no transmission to rest on, this gives the ancillary services on secondary energy alone.
            part.contracts().stream()
                    .filter(contract -> !contract.is(INTERCONNECTION))
                    .forEach(contract -> Ancillary.bill(part, contract, List.of()));
            EnergyImbalance.billBeyondTheBand(part);
            PowerFactor.bill(part);
        });
    }

    @Internal
    @Override
    public boolean mayHaveHours(ChargeType charge) {
        return !charge.equals(NETWORK_SERVICE) && !charge.equals(INTERCONNECTION_SERVICE);
    }

    static void requirePoint(Billing billing, Contract contract) {
        if (contract.is(NETWORK) || contract.is(INTERCONNECTION)) {
            CustomerPoint.requireAny(
                    billing,
                    contract,
                    point -> Southwestern.isBilled(contract, point),
                    contract.is(NETWORK) ? "load point" : "point");
        }
    }

    private static void transmission(Billing billing, Contract contract) {
        if (contract.is(INTERCONNECTION)) {
            billing.points(contract).forEach(point -> interconnection(billing, contract, point));
        } else {
            Ancillary.bill(
                    billing,
                    contract,
                    contract.is(NETWORK) ? network(billing, contract) : PointToPoint.bill(billing, contract));
        }
    }

    /** §2.3.5: each point pays on its ratchet net of Federal energy, rounded up to whole megawatts. */
    private static List<Ancillary.Base> network(Billing billing, Contract contract) {
        List<Ancillary.Base> bases = new ArrayList<>();
        for (Point point : billing.loadPoints(contract)) {
            NetDemand demand = NetDemand.ofNetwork(billing, contract, point);
            billing.add(Line.of(NETWORK_SERVICE, contract)
                    .at(point)
                    .quantity(demand.kw(), "kW")
                    .prorated(billing.shareOfMonth())
                    .rate(billing.rate(NETWORK_RATE, contract))
                    .because(demand.describe() + ".")
                    .using(demand.figures()));
            bases.add(Ancillary.Base.ofDemand(billing, "network demand at " + point.id(), demand.kw(), demand));
        }
        return bases;
    }

    /** §2.4.2: the ratchet as metered, not rounded, and no ancillary services. */
    private static void interconnection(Billing billing, Contract contract, Point point) {
        Ratchet ratchet = ratchet(billing, contract, point, Demand.METERED);
        billing.add(Line.of(INTERCONNECTION_SERVICE, contract)
                .at(point)
                .quantity(ratchet.kw(), "kW")
                .prorated(billing.shareOfMonth())
                .rate(billing.rate(INTERCONNECTION_RATE, contract))
                .because(ratchet.describe() + ".")
                .using(ratchet.figures()));
    }
}
