package org.tailrace.tariff.swpa;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.model.Provider;
import org.tailrace.model.Service;
import org.tailrace.model.Tenure;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.PointCharge;
import org.tailrace.tariff.Ratchet;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.metering.CustomerPoint;

/** The services and contract terms of Southwestern's schedules, and the rules that several of them share. */
final class Southwestern {
    static final String SHARED_FILE = "swpa-common";

    static final Term CONTRACT_DEMAND =
            Term.of("contract_demand_kw", Term.Kind.QUANTITY).asRequired();
    static final Term BILLING_DEMAND = Term.of("billing_demand_kw", Term.Kind.QUANTITY);
    static final Term CONTRACT_SUPPORT = Term.of("contract_support", Term.Kind.FLAG);
    static final Term MONTHLY_LIMIT = Term.of("monthly_limit_kwh", Term.Kind.QUANTITY);
    static final Term ANNUAL_LIMIT = Term.of("annual_limit_kwh", Term.Kind.QUANTITY);
    static final Term CONTRACT_YEAR_STARTS = Term.of("contract_year_starts", Term.Kind.MONTH_OF_YEAR);
    static final Term LOAD_IN_AREA = Term.of("load_in_area", Term.Kind.FLAG).asRequired();
    static final Term GENERATION_IN_AREA =
            Term.of("generation_in_area", Term.Kind.FLAG).asRequired();
    static final Term DEMAND_RATCHET = Term.of("demand_ratchet", Term.Kind.FLAG);
    static final Term LOSSES = Term.of("losses", Term.Kind.CHOICE, "scheduled", "metered");
    static final Term SELF_SUPPLIED =
            Term.of("self_supplied", Term.Kind.LIST, "regulation", "spinning-reserve", "supplemental-reserve");
    static final Term SECONDARY_ANCILLARIES = Term.of(
            "secondary_ancillaries",
            Term.Kind.LIST,
            "scheduling",
            "reactive",
            "regulation",
            "spinning-reserve",
            "supplemental-reserve");

    static final Service PEAKING = Service.of(
            "swpa-peaking",
            Provider.SWPA,
            CONTRACT_DEMAND,
            LOAD_IN_AREA,
            BILLING_DEMAND,
            CONTRACT_SUPPORT,
            SELF_SUPPLIED,
            MONTHLY_LIMIT,
            ANNUAL_LIMIT,
            CONTRACT_YEAR_STARTS,
            LOSSES);
    static final Service NETWORK = transmission("swpa-network");
    static final Service POINT_TO_POINT = transmission("swpa-point-to-point");
    static final Service INTERCONNECTION = Service.of("swpa-interconnection", Provider.SWPA, LOSSES);
    static final Service EXCESS = Service.of("swpa-excess", Provider.SWPA);

    /** A charge that is billed once goes on the first contract that qualifies, in this order and then by id. */
    private static final List<String> PRECEDENCE = Stream.of(PEAKING, NETWORK, POINT_TO_POINT, INTERCONNECTION)
            .map(Service::name)
            .toList();

    private static final RateName RATCHET_MONTHS = new RateName("swpa.ratchet.months");
    private static final RateName SEASONAL_LOW = new RateName("swpa.seasonal.low");
    private static final RateName SEASONAL_HIGH = new RateName("swpa.seasonal.high");
    private static final RateName LOW_MONTHS = new RateName("swpa.seasonal.low_months");

    private Southwestern() {}

    private static Service transmission(String name) {
        return Service.of(
                name,
                Provider.SWPA,
                LOAD_IN_AREA,
                GENERATION_IN_AREA,
                SELF_SUPPLIED,
                SECONDARY_ANCILLARIES,
                LOSSES,
                DEMAND_RATCHET);
    }

    /** The contracts that can carry a common charge, in order of precedence. */
    static List<Contract> byPrecedence(Collection<Contract> contracts) {
        return contracts.stream()
                .filter(contract -> PRECEDENCE.contains(contract.service()))
                .sorted(comparing((Contract contract) -> PRECEDENCE.indexOf(contract.service()))
                        .thenComparing(Contract::id))
                .toList();
    }

    /** The customer's running contracts, under either schedule, in order of precedence. */
    static List<Contract> contracts(Billing billing) {
        return byPrecedence(billing.allContracts());
    }

    /** Deliveries bear the charges by point, and so does an interconnection's flow, be it a generator's. */
    static boolean isBilled(Contract contract, Point point) {
        return point.isLoad() || contract.is(INTERCONNECTION);
    }

    /** Each billed point once, on the first contract that qualifies, if that is this schedule's. */
    static List<CustomerPoint> oncePerPoint(Billing billing, BiPredicate<Contract, Point> qualifies) {
        return CustomerPoint.of(
                        billing,
                        contracts(billing),
                        (contract, point) -> isBilled(contract, point) && qualifies.test(contract, point))
                .stream()
                .filter(each -> billing.schedule().covers(each.contract()))
                .toList();
    }

    /** What both schedules charge on a point's readings. */
    static List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        Contract contract = tenure.contract();
        Point point = tenure.point();
        if (!PRECEDENCE.contains(contract.service())) {
            return List.of();
        }
        if (!isBilled(contract, point)) {
            return contract.is(PEAKING) ? List.of(PointCharge.pooled("reserves on generation")) : List.of();
        }
        List<PointCharge> charges = new ArrayList<>();
        if (contract.is(NETWORK)) {
            charges.add(PointCharge.perContract("transmission"));
        } else if (contract.is(INTERCONNECTION)) {
            charges.add(PointCharge.perContract("interconnection"));
        } else if (contract.is(POINT_TO_POINT) && FirmDemand.fallsOn(billing, tenure)) {
            charges.add(PointCharge.pooled("transmission"));
        }
        if (point.transformation()) {
            charges.add(PointCharge.pooled("transformation"));
        }
        if (PowerFactor.applies(contract, point)) {
            charges.add(PointCharge.pooled("power-factor"));
        }
        if (EnergyImbalance.applies(contract, point)) {
            charges.add(PointCharge.pooled("imbalance"));
        }
        return charges;
    }

    static Ratchet ratchet(Billing billing, Contract contract, Point point, Demand demand) {
        return Ratchet.of(billing, contract, point, demand, billing.rate(RATCHET_MONTHS, contract));
    }

    /** §3.1.1 and §4.1.3 of both schedules. */
    static Rate seasonalRate(Billing billing, Contract contract) {
        String month = Integer.toString(billing.month().yearMonth().getMonthValue());
        boolean low =
                List.of(billing.rate(LOW_MONTHS, contract).text().split(" ")).contains(month);
        return billing.rate(low ? SEASONAL_LOW : SEASONAL_HIGH, contract);
    }

    /** P-13A §2.4.4 and NFTS-13A §2.6.4: regulation is owed for as long as the load is in the area. */
    static List<Schedule.Objection> selfSuppliedRegulation(Contract contract) {
        return contract.lists(SELF_SUPPLIED, HydroPeaking.REGULATION)
                ? List.of(new Schedule.Objection(
                        SELF_SUPPLIED.column(),
                        "regulation cannot be self-supplied: it is owed while the load is in Southwestern's area. "
                                + "Take it off the list, and set load_in_area to no if the load has moved."))
                : List.of();
    }
}
