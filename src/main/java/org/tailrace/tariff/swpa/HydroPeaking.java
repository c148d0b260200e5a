package org.tailrace.tariff.swpa;

import static org.tailrace.tariff.swpa.Southwestern.ANNUAL_LIMIT;
import static org.tailrace.tariff.swpa.Southwestern.BILLING_DEMAND;
import static org.tailrace.tariff.swpa.Southwestern.CONTRACT_DEMAND;
import static org.tailrace.tariff.swpa.Southwestern.CONTRACT_SUPPORT;
import static org.tailrace.tariff.swpa.Southwestern.CONTRACT_YEAR_STARTS;
import static org.tailrace.tariff.swpa.Southwestern.LOAD_IN_AREA;
import static org.tailrace.tariff.swpa.Southwestern.PEAKING;
import static org.tailrace.tariff.swpa.Southwestern.SHARED_FILE;
import static org.tailrace.tariff.swpa.Southwestern.selfSuppliedRegulation;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Entry;
import org.tailrace.model.Service;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.RateName;

/** P-13A: hydro peaking power. */
public final class HydroPeaking extends SouthwesternSchedule {
    private static final ChargeType CAPACITY = new ChargeType("peaking-capacity", "Peaking capacity", "2.1.1");
    private static final ChargeType ENERGY = new ChargeType("peaking-energy", "Peaking energy", "2.2.1");
    private static final ChargeType SUPPLEMENTAL_ENERGY =
            new ChargeType("supplemental-energy", "Supplemental peaking energy", "2.2.2");
    private static final ChargeType ADDER = new ChargeType("purchased-power-adder", "Purchased power adder", "2.2.3");
    static final ChargeType REGULATION = new ChargeType("regulation", "Regulation and frequency response", "2.4.1.1");

    static final RateName TERM = new RateName("swpa.peaking.schedule");
    static final RateName CAPACITY_RATE = new RateName("swpa.peaking.capacity");
    private static final RateName ENERGY_RATE = new RateName("swpa.peaking.energy");
    static final RateName SUPPLEMENTAL_RATE = new RateName("swpa.peaking.supplemental");
    private static final RateName REGULATION_RATE = new RateName("swpa.peaking.regulation");

    @Override
    public String id() {
        return "p-13a";
    }

    @Override
    public List<String> sharedFiles() {
        return List.of(SHARED_FILE);
    }

    @Override
    public RateName term() {
        return TERM;
    }

    @Override
    public List<Service> services() {
        return List.of(PEAKING);
    }

    @Override
    public List<ChargeType> charges() {
        return Stream.of(
                        List.of(CAPACITY, ServiceReduction.CHARGE, ENERGY, SUPPLEMENTAL_ENERGY, ADDER, REGULATION),
                        PeakingReserves.CHARGES,
                        List.of(CapacityOverrun.CHARGE, EnergyOverrun.CHARGE),
                        CommonCharges.P_13A.all())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Objection> objections(Contract contract) {
        List<Objection> objections = new ArrayList<>(selfSuppliedRegulation(contract));
        if (contract.quantity(ANNUAL_LIMIT).isPresent()
                && contract.text(CONTRACT_YEAR_STARTS).isEmpty()) {
            objections.add(new Objection(
                    CONTRACT_YEAR_STARTS.column(),
                    "annual_limit_kwh needs the month, 1 to 12, in which the contract year starts."));
        }
        return objections;
    }

    @Override
    public List<Objection> objections(Entry rate, RateBook rates) {
        return Stream.concat(AdministratorsLimits.objections(rate, rates).stream(), Losses.objections(rate).stream())
                .toList();
    }

    @Override
    public List<Formula> formulas(RateBook rates, YearMonth month) {
        return Stream.concat(Stream.of(AdderAdjustment.FORMULA), RegulationAdder.formulas(rates, month).stream())
                .toList();
    }

    @Override
    public void rate(Billing billing) {
        Losses.schedule(billing);
        for (Contract contract : billing.contracts()) {
            requirePeakingEnergy(billing, contract);
            billing.parts(contract).forEach(part -> part.add(capacity(part, part.termsOf(contract))));
            ServiceReduction.bill(billing, contract);
            for (Billing part : billing.parts(contract)) {
                Contract terms = part.termsOf(contract);
                energy(part, terms);
                regulation(part, terms);
                PeakingReserves.bill(part, terms);
                CapacityOverrun.bill(part, terms);
            }
            EnergyOverrun.bill(billing, contract);
        }
        CommonCharges.P_13A.bill(billing);
    }

    /** §1.6: the contract demand, unless the contract provides otherwise. */
    static Line onBillingDemand(Billing billing, ChargeType type, Contract contract, Rate rate) {
        Sourced demand = billingDemand(contract);
        return Line.of(type, contract)
                .quantity(demand.value(), "kW")
                .prorated(billing.shareOfMonth())
                .rate(rate)
                .because("On the peaking billing demand.")
                .using(demand.as("billing demand", "kW"));
    }

    static Sourced billingDemand(Contract contract) {
        return contract.quantity(BILLING_DEMAND).orElseGet(() -> contractDemand(contract));
    }

    static Sourced contractDemand(Contract contract) {
        return contract.quantity(CONTRACT_DEMAND).orElseThrow();
    }

    private static void requirePeakingEnergy(Billing billing, Contract contract) {
        if (billing.metering().total(contract, Channel.PEAKING_KWH).isEmpty()) {
            billing.hold(
                    contract,
                    "missing-month",
                    "No peaking_kwh of " + contract.id() + " for " + billing.month()
                            + ". Load its hours, or the month's total in a monthly file (0 if none was taken).");
        }
    }

    /** §2.1.1. */
    private static Line capacity(Billing billing, Contract contract) {
        return onBillingDemand(billing, CAPACITY, contract, billing.rate(CAPACITY_RATE, contract));
    }

    /** §2.2. The adder is not due on supplemental energy, nor under a contract support arrangement (§2.2.3.1). */
    private static void energy(Billing billing, Contract contract) {
        Energy.bill(
                billing,
                contract,
                Line.of(ENERGY, contract).because("Peaking energy delivered in the month."),
                Channel.PEAKING_KWH,
                billing.rate(ENERGY_RATE, contract));
        Energy.bill(
                billing,
                contract,
                Line.of(SUPPLEMENTAL_ENERGY, contract).because("Supplemental peaking energy delivered in the month."),
                Channel.SUPPLEMENTAL_KWH,
                billing.rate(SUPPLEMENTAL_RATE, contract));
        if (!contract.flag(CONTRACT_SUPPORT)) {
            Rate net = billing.derive(contract, AdderAdjustment::netAdder);
            Energy.bill(
                    billing,
                    contract,
                    Line.of(ADDER, contract).because("On the peaking energy delivered in the month."),
                    Channel.PEAKING_KWH,
                    net);
        }
    }

    /** §2.4.1.1 and §2.4.2: only for load in Southwestern's balancing area. */
    private static void regulation(Billing billing, Contract contract) {
        if (contract.flag(LOAD_IN_AREA)) {
            billing.add(onBillingDemand(billing, REGULATION, contract, billing.rate(REGULATION_RATE, contract)));
        }
    }
}
