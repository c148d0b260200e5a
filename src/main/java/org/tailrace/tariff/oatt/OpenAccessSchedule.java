package org.tailrace.tariff.oatt;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Ratio;
import org.tailrace.model.Service;
import org.tailrace.model.Tenure;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.CoincidentPeak;
import org.tailrace.tariff.Deadline;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Outlook;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.demand.Coincidence;
import org.tailrace.tariff.imbalance.Deviation;
import org.tailrace.tariff.oatt.CapacityService.Basis;

/** The open-access rules together, as one schedule with a network, a point-to-point and an ancillary service. */
public class OpenAccessSchedule implements Schedule {
    private final OpenAccessTariff tariff;
    private final CapacityService transmission;
    private final CapacityService reactive;
    private final List<CapacityService> ancillaries;
    private final Service network;
    private final Service pointToPoint;
    private final Service ancillary;
    private final LoadRatioShare share;
    private final Reservations nonFirm;
    private final Scheduling scheduling;
    private final UnreservedUse.Rules unreservedUse;
    private final BalancingEnergy balancing;

    public OpenAccessSchedule(OpenAccessTariff tariff) {
        Sections cited = tariff.sections();
        this.tariff = tariff;
        transmission = new CapacityService(
                tariff,
                "transmission",
                new ChargeType("firm-transmission", "Firm point-to-point", cited.firm()),
                Basis.RESERVED);
        reactive = new CapacityService(
                tariff,
                "reactive",
                new ChargeType("reactive", "Reactive supply", cited.reactive()),
                Basis.WITH_TRANSMISSION);
        ancillaries = List.of(
                reactive,
                agreed(
                        tariff,
                        "regulation",
                        new ChargeType("regulation", "Regulation and frequency response", cited.regulation())),
                agreed(tariff, "spinning", new ChargeType("spinning-reserve", "Spinning reserve", cited.spinning())),
                agreed(
                        tariff,
                        "supplemental",
                        new ChargeType("supplemental-reserve", "Supplemental reserve", cited.supplemental())));
        List<Term> terms = CapacityService.terms(ancillaries);
        network = new Service(tariff.prefix() + "-network", tariff.provider(), terms);
        pointToPoint = new Service(tariff.prefix() + "-point-to-point", tariff.provider(), terms);
        ancillary = new Service(tariff.prefix() + "-ancillary", tariff.provider(), terms);
        share = new LoadRatioShare(
                new ChargeType("network-transmission", "Network transmission", cited.network()),
                tariff.rate("coincident_peak.months"),
                Coincidence.of(network.billingArea()),
                transmission.requirement());
        nonFirm = new Reservations(
                new ChargeType("non-firm-transmission", "Non-firm point-to-point", cited.nonFirm()),
                transmission.rates());
        scheduling = new Scheduling(tariff);
        unreservedUse = new UnreservedUse.Rules(
                new ChargeType("unreserved-use", "Unreserved use penalty", cited.unreservedUse()),
                tariff.rate("unreserved_use.penalty_pct"),
                (part, contract) -> contract.is(pointToPoint)
                        && !part.rate(tariff.rate("unreserved_use.charged"), contract)
                                .is("no"),
                Set.of(network.name()),
                transmission.rates(),
                ancillaries.stream().map(CapacityService::asAncillary).toList());
        balancing = new BalancingEnergy(cited, Deviation.figuresOf(network.billingArea()));
    }

    private static CapacityService agreed(OpenAccessTariff tariff, String id, ChargeType charge) {
        return new CapacityService(tariff, id, charge, Basis.AGREED);
    }

    private Stream<CapacityService> byCapacity() {
        return Stream.concat(Stream.of(transmission), ancillaries.stream());
    }

    @Override
    public String id() {
        return tariff.prefix();
    }

    @Override
    public RateName term() {
        return tariff.rate("schedule");
    }

    @Override
    public List<Service> services() {
        return List.of(network, pointToPoint, ancillary);
    }

    @Override
    public List<ChargeType> charges() {
        return Stream.of(
                        List.of(share.charge(), nonFirm.charge(), scheduling.charge()),
                        byCapacity().map(CapacityService::charge).toList(),
                        List.of(unreservedUse.penalty(), unreservedUse.onEnergy()),
                        balancing.charges())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Objection> objections(Contract contract) {
        return ancillaries.stream()
                .filter(CapacityService::isAgreed)
                .flatMap(service -> service.objection(contract).stream())
                .toList();
    }

    @Override
    public List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        Contract contract = tenure.contract();
        List<PointCharge> charges = new ArrayList<>(covers(contract) ? BalancingEnergy.chargesAt(tenure) : List.of());
        if (contract.is(network) && tenure.point().isLoad()) {
            charges.add(PointCharge.perContract("transmission"));
        } else if (contract.is(pointToPoint)) {
            charges.add(PointCharge.pooled("transmission"));
        }
        return charges;
    }

    @Override
    public List<BiFunction<Billing, Contract, Ratio>> loadRatioShares(String service) {
        return service.equals(network.name())
                ? List.of((part, contract) -> share.peak(part, contract).share())
                : List.of();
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
        UnreservedUse.bill(billing, unreservedUse);
        balancing.bill(
                billing,
                part -> (contract, point) -> point.isLoad()
                        || !part.rate(tariff.rate("generator_imbalance.charged"), contract)
                                .is("no"));
    }

    private void rate(Billing billing, Contract contract) {
        if (contract.is(network)) {
            network(billing, contract);
        } else if (contract.is(pointToPoint)) {
            pointToPoint(billing, contract);
        } else {
            scheduling.bill(billing, contract, billing.contracts().stream().anyMatch(other -> !other.is(ancillary)));
        }
        ancillaries.stream()
                .filter(CapacityService::isAgreed)
                .forEach(service -> service.billAgreed(billing, contract));
    }

    @Override
    public List<Formula> formulas(RateBook rates, YearMonth month) {
        return Stream.concat(byCapacity().map(CapacityService::formula), Stream.of(scheduling.formula()))
                .toList();
    }

    @Override
    public List<Deadline> deadlines(Outlook outlook) {
        return outlook.annualFigures(
                this,
                transmission.requirement(),
                outlook.rates()
                        .rowOrFirst(tariff.rate("notice_months"), outlook.month())
                        .rate()
                        .count(),
                (contracts, month) ->
                        contracts.stream().flatMap(this::formulasOf).distinct().toList());
    }

    private Stream<Formula> formulasOf(Contract contract) {
        boolean transmits = !contract.is(ancillary);
        return Stream.concat(
                transmits ? Stream.empty() : Stream.of(scheduling.formula()),
                byCapacity()
                        .filter(service -> (transmits || service.isAgreed()) && service.isTakenUnder(contract))
                        .map(CapacityService::formula));
    }

    private void network(Billing billing, Contract contract) {
        CoincidentPeak peak = share.peak(billing, contract);
        share.bill(billing, contract, peak);
        if (reactive.isTakenUnder(contract)) {
            LoadRatioShare.billAncillary(billing, contract, peak, reactive.charge(), reactive.rates());
        }
    }

    private void pointToPoint(Billing billing, Contract contract) {
        new Reservations(transmission.charge(), transmission.rates()).billTransmission(billing, contract, true);
        nonFirm.billTransmission(billing, contract, false);
        if (reactive.isTakenUnder(contract)) {
            new Reservations(reactive.charge(), reactive.rates()).billAncillary(billing, contract);
        }
    }
}
