package org.tailrace.tariff.ugp;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Increment;
import org.tailrace.model.Provider;
import org.tailrace.model.Service;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.CoincidentPeak;
import org.tailrace.tariff.Deadline;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** The Integrated System's schedules of 2010: network, point-to-point and ancillary services, and their penalties. */
public final class UpperGreatPlains implements Schedule {

    static final Service NETWORK = service("ugp-network");
    static final Service POINT_TO_POINT = service("ugp-point-to-point");
    private static final Service ANCILLARY = service("ugp-ancillary");

    private static final ChargeType NETWORK_SERVICE =
            new ChargeType("network-transmission", "Network transmission", "UGP-NT1");
    private static final BalancingEnergy BALANCING = new BalancingEnergy("UGP");

    private static final RateName PEAK_MONTHS = new RateName("ugp.coincident_peak.months");
    private static final RateName GENERATORS_CHARGED = new RateName("ugp.generator_imbalance.charged");
    private static final RateName NOTICE_MONTHS = new RateName("ugp.notice_months");

    private static Service service(String name) {
        return new Service(name, Provider.UGP, CapacityService.TERMS);
    }

    @Override
    public String id() {
        return "ugp";
    }

    @Override
    public RateName term() {
        return new RateName("ugp.schedule");
    }

    @Override
    public List<Service> services() {
        return List.of(NETWORK, POINT_TO_POINT, ANCILLARY);
    }

    @Override
    public List<ChargeType> charges() {
        return Stream.of(
                        List.of(NETWORK_SERVICE, Reservations.NON_FIRM, Scheduling.CHARGE),
                        Arrays.stream(CapacityService.values())
                                .map(CapacityService::charge)
                                .toList(),
                        UnreservedUse.CHARGES,
                        BALANCING.charges())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Objection> objections(Contract contract) {
        return CapacityService.objections(contract);
    }

    @Override
    public List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        Contract contract = tenure.contract();
        List<PointCharge> charges = new ArrayList<>(covers(contract) ? BalancingEnergy.chargesAt(tenure) : List.of());
        if (contract.is(NETWORK) && tenure.point().isLoad()) {
            charges.add(PointCharge.perContract("transmission"));
        } else if (contract.is(POINT_TO_POINT)) {
            charges.add(PointCharge.pooled("transmission"));
        }
        return charges;
    }

    @Override
    public Set<String> areaInputs() {
        return Set.of("load_kwh", "peak_kw", "price");
    }

    @Override
    public void rate(Billing billing) {
        for (Contract contract : billing.contracts()) {
            billing.parts(contract).forEach(part -> rate(part, part.termsOf(contract)));
        }
        UnreservedUse.bill(billing);
        BALANCING.bill(
                billing,
                part -> (contract, point) -> point.isLoad()
                        || !part.rate(GENERATORS_CHARGED, contract).is("no"));
    }

    private static void rate(Billing billing, Contract contract) {
        if (contract.is(NETWORK)) {
            network(billing, contract);
        } else if (contract.is(POINT_TO_POINT)) {
            Reservations.bill(billing, contract);
        } else {
            Scheduling.bill(billing, contract, billing.contracts().stream().anyMatch(other -> !other.is(ANCILLARY)));
        }
        CapacityService.billAgreed(billing, contract);
    }

    @Override
    public List<Formula> formulas(RateBook rates, YearMonth month) {
        return Stream.concat(
                        Arrays.stream(CapacityService.values()).map(CapacityService::formula),
                        Stream.of(Scheduling.FORMULA))
                .toList();
    }

    @Override
    public List<Deadline> deadlines(Outlook outlook) {
        return outlook.annualFigures(
                this,
                CapacityService.TRANSMISSION.requirement(),
                outlook.rates()
                        .rowOrFirst(NOTICE_MONTHS, outlook.month())
                        .rate()
                        .count(),
                (contracts, month) -> contracts.stream()
                        .flatMap(UpperGreatPlains::formulasOf)
                        .distinct()
                        .toList());
    }

    private static Stream<Formula> formulasOf(Contract contract) {
        boolean transmission = !contract.is(ANCILLARY);
        return Stream.concat(
                transmission ? Stream.empty() : Stream.of(Scheduling.FORMULA),
                Arrays.stream(CapacityService.values())
                        .filter(service -> (transmission || service.isAgreed()) && service.isTakenUnder(contract))
                        .map(CapacityService::formula));
    }

    /** UGP-NT1: a twelfth of the revenue requirement, by load-ratio share. UGP-AS2: reactive supply on the 12-CP. */
    private static void network(Billing billing, Contract contract) {
        CoincidentPeak peak = CoincidentPeak.withShare(billing, contract, billing.rate(PEAK_MONTHS, contract));
        Rate requirement = billing.rate(CapacityService.TRANSMISSION.requirement(), contract);
        billing.add(Line.of(NETWORK_SERVICE, contract)
                .amount(
                        peak.share().times(requirement.value()).over(Formula.MONTHS_OF_A_YEAR),
                        peak.shareFormula() + " × " + requirement + " ÷ 12")
                .prorated(billing.shareOfMonth())
                .because("A twelfth of the revenue requirement, by the load-ratio share of "
                        + Decimals.withUnit(peak.share().rounded(8).movePointRight(2), "%") + ": " + peak.describe()
                        + ", over those peaks.")
                .using(requirement)
                .using(peak.figures())
                .using(peak.areaFigures()));
        CapacityService reactive = CapacityService.REACTIVE;
        if (reactive.isTakenUnder(contract)) {
            billing.add(Line.of(reactive.charge(), contract)
                    .quantity(peak.kw(), "kW")
                    .prorated(billing.shareOfMonth())
                    .rate(reactive.rate(billing, contract, Increment.MONTH))
                    .because("On the mean of " + peak.describe() + ".")
                    .using(peak.figures()));
        }
    }
}
