package org.tailrace.tariff.oatt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Increment;
import org.tailrace.model.Ratio;
import org.tailrace.model.Sourced;
import org.tailrace.model.Term;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.Schedule;

/** A service whose yearly rate per kW is a revenue requirement over the load that needs it. */
final class CapacityService {
    private static final String SELF_SUPPLIED = "self_supplied";

    private final OpenAccessTariff tariff;
    private final String id;
    private final ChargeType charge;
    private final Basis basis;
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
        this.tariff = tariff;
        this.id = id;
        this.charge = charge;
        this.basis = basis;
        this.formula = newFormula();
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
                        .rate(rate(billing, contract, Increment.MONTH))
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
        return figure("revenue_requirement");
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

    Rate rate(Billing billing, Contract contract, Increment increment) {
        return billing.derive(contract, derivation -> rate(derivation, increment));
    }

    private Rate rate(Derivation derivation, Increment increment) {
        String name = id + " rate by the " + increment.id();
        return derivation.postedOr(figure(increment.id()), name, () -> {
            String unit = "$/" + increment.unit();
            if (increment == Increment.HOUR) {
                Rate month = rate(derivation, Increment.MONTH);
                Rate hours = derivation.divisor(derivation.rate(tariff.rate("hours_per_month")));
                return derivation.result(name, Ratio.of(month.value(), hours.value()), unit, month + " ÷ " + hours);
            }
            Rate requirement = derivation.rate(requirement());
            Rate load = derivation.divisor(derivation.rate(figure("load_kw")));
            BigDecimal inYear = increment == Increment.MONTH
                    ? Formula.MONTHS_OF_A_YEAR
                    : derivation
                            .divisor(derivation.rate(tariff.rate(increment.id() + "s_per_year")))
                            .value();
            return derivation.result(
                    name,
                    Ratio.of(requirement.value(), load.value()).over(inYear),
                    unit,
                    requirement + " ÷ " + load + " ÷ " + Decimals.plain(inYear));
        });
    }

    private Formula newFormula() {
        List<Consumer<Derivation>> outcomes = new ArrayList<>();
        for (Increment increment : Increment.values()) {
            outcomes.add(derivation -> rate(derivation, increment));
        }
        if (basis == Basis.RESERVED) {
            outcomes.add(derivation -> derivation.inMills("highest non-firm rate", rate(derivation, Increment.HOUR)));
        }
        return new Formula(
                tariff.prefix() + "-" + id,
                tariff.title() + " "
                        + (basis == Basis.RESERVED ? id : charge.title().toLowerCase(Locale.ROOT)),
                basis == Basis.RESERVED
                        ? charge.section() + " and " + tariff.sections().nonFirm()
                        : charge.section(),
                "Yearly rate = revenue requirement ÷ load, spread over the months, weeks or days of a year. "
                        + "The hour rate spreads the month rate over the hours of a month.",
                outcomes);
    }

    private Optional<Sourced> agreed(Contract contract) {
        return contract.quantity(agreedKw()).filter(kw -> kw.value().signum() > 0);
    }

    private Term agreedKw() {
        return Term.of(id + "_kw", Term.Kind.QUANTITY);
    }

    private RateName figure(String name) {
        return tariff.rate(id + "." + name);
    }
}
