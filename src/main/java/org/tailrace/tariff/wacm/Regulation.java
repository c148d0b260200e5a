package org.tailrace.tariff.wacm;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.model.Provider;
import org.tailrace.model.Service;
import org.tailrace.model.Sourced;
import org.tailrace.model.Tenure;
import org.tailrace.model.Term;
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
import org.tailrace.tariff.metering.CustomerPoint;

/** L-AS3: regulation and frequency response, assessed on load or on how well a customer regulates itself. */
public final class Regulation implements Schedule {

    private static final Term AGREED = Term.of("regulation_kw", Term.Kind.QUANTITY);
    private static final Term SELF_PROVISION = Term.of("self_provision", Term.Kind.FLAG);
    private static final Service SERVICE = Service.of("wacm-regulation", Provider.WACM, AGREED, SELF_PROVISION);

    private static final ChargeType ON_LOAD =
            new ChargeType("regulation", "Regulation and frequency response", "Type 1");
    private static final RateName PEAK_MONTHS = new RateName("wacm.regulation.coincident_peak_months");

    @Override
    public String id() {
        return "wacm.regulation";
    }

    @Override
    public RateName term() {
        return new RateName("wacm.regulation.schedule");
    }

    @Override
    public List<Service> services() {
        return List.of(SERVICE);
    }

    @Override
    public List<ChargeType> charges() {
        return List.of(
                ON_LOAD, onNameplate("wind"), onNameplate("solar"), onNameplate("variable"), SelfProvision.CHARGE);
    }

    @Override
    public List<PointCharge> chargesAt(Billing billing, Tenure tenure) {
        if (!covers(tenure.contract())) {
            return List.of();
        }
        return tenure.point().isLoad()
                ? List.of(PointCharge.perContract("regulation"))
                : paysOnNameplate(tenure.point())
                        ? List.of(PointCharge.pooled("regulation on its nameplate"))
                        : List.of();
    }

    @Override
    public Set<String> areaInputs() {
        return Set.of("load_kwh");
    }

    @Override
    public void rate(Billing billing) {
        for (Billing part : billing.parts()) {
            part.contracts().forEach(contract -> rate(part, contract));
        }
    }

    private static void rate(Billing billing, Contract contract) {
        Optional<CoincidentPeak> auxiliary = auxiliaryLoad(billing, contract);
        boolean selfProvides = contract.flag(SELF_PROVISION);
        loadBased(billing, contract, selfProvides ? Optional.empty() : auxiliary);
        CustomerPoint.of(billing, billing.contracts(), (each, point) -> paysOnNameplate(point)).stream()
                .filter(at -> at.contract().id().equals(contract.id()))
                .forEach(at -> variableGenerator(at.billing(), contract, at.point()));
        if (selfProvides) {
            auxiliary.ifPresent(load -> SelfProvision.bill(billing, contract, load));
        }
    }

    private static boolean paysOnNameplate(Point point) {
        return point.isGenerator() && point.isVariable() && !point.exported();
    }

    @Override
    public List<Formula> formulas(RateBook rates, YearMonth month) {
        return List.of(RegulationRate.FORMULA);
    }

    @Override
    public List<Deadline> deadlines(Outlook outlook) {
        return outlook.annualFigures(
                this, RegulationRate.REQUIREMENT, 0, (contracts, month) -> formulas(outlook.rates(), month));
    }

    /** Metered load less Federal entitlements, as a 12-CP. A contract without a load point has none. */
    private static Optional<CoincidentPeak> auxiliaryLoad(Billing billing, Contract contract) {
        if (!billing.loadPoints(contract).isEmpty()) {
            return Optional.of(CoincidentPeak.of(billing, contract, billing.rate(PEAK_MONTHS, contract)));
        }
        billing.metering()
                .monthly(contract.id(), Measure.COINCIDENT_KW)
                .ifPresent(figure -> billing.notice(
                        contract,
                        "no-load-point",
                        contract.id() + " has no load point, so its coincident_kw (" + figure.source()
                                + ") is not billed."));
        return Optional.empty();
    }

    private static void loadBased(Billing billing, Contract contract, Optional<CoincidentPeak> auxiliary) {
        Line line = Line.of(ON_LOAD, contract);
        List<String> parts = new ArrayList<>();
        auxiliary.ifPresent(load -> {
            parts.add(Decimals.withUnit(load.kw(), "kW") + " of auxiliary load, the mean of " + load.describe());
            line.using(load.figures());
        });
        Optional<Sourced> agreed =
                contract.quantity(AGREED).filter(kw -> kw.value().signum() > 0);
        agreed.ifPresent(kw -> {
            parts.add(Decimals.withUnit(kw.value(), "kW") + " stated in the agreement");
            line.using(kw.as(AGREED.column(), "kW"));
        });
        if (!parts.isEmpty()) {
            BigDecimal kw = auxiliary
                    .map(CoincidentPeak::kw)
                    .orElse(ZERO)
                    .add(agreed.map(Sourced::value).orElse(ZERO));
            billing.add(line.quantity(kw, "kW")
                    .prorated(billing.shareOfMonth())
                    .rate(billing.derive(contract, RegulationRate::month))
                    .because("On " + String.join(", and ", parts) + "."));
        }
    }

    /** A variable generator that serves load in the area pays on its nameplate, times the multiplier of its kind. */
    private static void variableGenerator(Billing billing, Contract contract, Point point) {
        if (point.nameplateKw().isEmpty()) {
            billing.hold(
                    contract,
                    "missing-nameplate",
                    point.id() + " has no nameplate_kw (" + point.entry().source()
                            + "). Load the point again with it, or with exported set to yes.");
        }
        Sourced nameplate = point.nameplateKw().orElse(new Sourced(ZERO, ""));
        Rate multiplier = billing.rate(RegulationRate.figure(point.resource() + "_multiplier"), contract);
        billing.add(Line.of(onNameplate(point.resource()), contract)
                .at(point)
                .quantity(nameplate.value().multiply(multiplier.value()), "kW")
                .prorated(billing.shareOfMonth())
                .rate(billing.derive(contract, RegulationRate::month))
                .because("On the nameplate of " + Decimals.withUnit(nameplate.value(), "kW") + ", times the "
                        + point.resource() + " multiplier of " + multiplier + ".")
                .using(nameplate.as("nameplate of " + point.id(), "kW"))
                .using(multiplier));
    }

    private static ChargeType onNameplate(String resource) {
        return new ChargeType("regulation-" + resource, "Regulation of " + resource + " generation", ON_LOAD.section());
    }
}
