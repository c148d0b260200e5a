package org.tailrace.tariff.oatt;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Increment;
import org.tailrace.model.Sourced;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** A service whose yearly rate per kW is a revenue requirement over the load that needs it. */
final class CapacityService {
    private static final String SELF_SUPPLIED = "self_supplied";

    private final String id;
    private final ChargeType charge;
    private final Basis basis;
    private final CapacityRates rates;
    private final Formula formula;

    /** What it is billed on. */
    enum Basis {
        /** The transmission itself. */
        RESERVED,
        /** Whatever transmission is billed on, unless the customer supplies it itself. */
        WITH_TRANSMISSION,
        /** The kW that the service agreement sets. */
        AGREED
    }

    CapacityService(OpenAccessTariff tariff, String id, ChargeType charge, Basis basis) {

        this.id = id;
        this.charge = charge;
        this.basis = basis;
        this.rates = new CapacityRates(
                id,
                key -> tariff.rate(key.contains("s_per_") ? key : id + "." + key),
                CapacityRates.Method.HOUR_FROM_MONTH,
                Set.of(),
                month -> new BitSet());
        this.formula = newFormula(tariff);
    }

    /** The terms of a contract that can take these ancillary services. */
    static List<Term> terms(List<CapacityService> ancillary) {
        String[] names =
                ancillary.stream().map(service -> service.charge.name()).toArray(String[]::new);
        return Stream.concat(
                        ancillary.stream().filter(CapacityService::isAgreed).map(CapacityService::agreedKw),
                        Stream.of(Term.of(SELF_SUPPLIED, Term.Kind.LIST, names)))
                .toList();
    }

    void billAgreed(Billing billing, Contract contract) {
        agreed(contract)
                .ifPresent(kw -> billing.add(Line.of(charge, contract)
                        .quantity(kw.value(), "kW")
                        .prorated(billing.shareOfMonth())
                        .rate(rates.monthly(billing, contract))
                        .because("On the amount in the service agreement.")
                        .using(kw.as(agreedKw().column(), "kW"))));
    }

    Optional<Schedule.Objection> objection(Contract contract) {
        return agreed(contract)
                .filter(unused -> isSelfSupplied(contract))
                .map(unused -> new Schedule.Objection(
                        SELF_SUPPLIED,
                        charge.name() + " is self-supplied, yet " + agreedKw().column()
                                + " buys it. Take it off the list, or leave that column blank."));
    }

    ChargeType charge() {
        return charge;
    }

    RateName requirement() {
        return rates.figures().apply("revenue_requirement");
    }

    CapacityRates rates() {
        return rates;
    }

    UnreservedUse.Ancillary asAncillary() {
        return new UnreservedUse.Ancillary(charge, rates, (part, contract) -> isTakenUnder(contract));
    }

    Formula formula() {
        return formula;
    }

    boolean isAgreed() {
        return basis == Basis.AGREED;
    }

    /** Whether a transmission customer buys it. */
    boolean isTakenUnder(Contract contract) {
        return isAgreed() ? agreed(contract).isPresent() : !isSelfSupplied(contract);
    }

    private boolean isSelfSupplied(Contract contract) {
        return contract.lists(Term.of(SELF_SUPPLIED, Term.Kind.LIST), charge);
    }

    private Formula newFormula(OpenAccessTariff tariff) {
        String sheet = tariff.prefix() + "-" + id;
        return basis == Basis.RESERVED
                ? rates.formula(
                        sheet,
                        tariff.title() + " " + id,
                        charge.section() + " and " + tariff.sections().nonFirm(),
                        List.of(derivation -> derivation.inMills(
                                "highest non-firm rate", rates.rate(derivation, Increment.HOUR, false))))
                : rates.formula(
                        sheet,
                        tariff.title() + " " + charge.title().toLowerCase(Locale.ROOT),
                        charge.section(),
                        List.of());
    }

    private Optional<Sourced> agreed(Contract contract) {
        return contract.quantity(agreedKw()).filter(kw -> kw.value().signum() > 0);
    }

    private Term agreedKw() {
        return Term.of(id + "_kw", Term.Kind.QUANTITY);
    }
}
