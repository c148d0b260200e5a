package org.tailrace.tariff.ugp;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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

/** The services of 2010 whose yearly rate per kW is a revenue requirement over the load that needs the service. */
enum CapacityService {
    TRANSMISSION("firm-transmission", "Firm point-to-point", "UGP-FPT1"),
    REACTIVE("reactive", "Reactive supply", "UGP-AS2"),
    REGULATION("regulation", "Regulation and frequency response", "UGP-AS3"),
    SPINNING("spinning-reserve", "Spinning reserve", "UGP-AS5"),
    SUPPLEMENTAL("supplemental-reserve", "Supplemental reserve", "UGP-AS6");

    static final List<CapacityService> ANCILLARY = List.of(REACTIVE, REGULATION, SPINNING, SUPPLEMENTAL);

    /** Those whose amount the service agreement sets. */
    private static final List<CapacityService> AGREED = List.of(REGULATION, SPINNING, SUPPLEMENTAL);

    private static final Term SELF_SUPPLIED = Term.of(
            "self_supplied",
            Term.Kind.LIST,
            ANCILLARY.stream().map(service -> service.charge).toArray(String[]::new));

    static final List<Term> TERMS = Stream.concat(
                    AGREED.stream().map(CapacityService::agreedKw), Stream.of(SELF_SUPPLIED))
            .toList();

    private static final Map<CapacityService, Formula> FORMULAS =
            Arrays.stream(values()).collect(Collectors.toMap(service -> service, CapacityService::newFormula));

    private final String charge;
    private final String title;
    private final String section;

    CapacityService(String charge, String title, String section) {
        this.charge = charge;
        this.title = title;
        this.section = section;
    }

    static void billAgreed(Billing billing, Contract contract) {
        for (CapacityService service : AGREED) {
            service.agreed(contract)
                    .ifPresent(kw -> billing.add(Line.of(service.charge(), contract)
                            .quantity(kw.value(), "kW")
                            .prorated(billing.shareOfMonth())
                            .rate(service.rate(billing, contract, Increment.MONTH))
                            .because("On the amount in the service agreement.")
                            .using(kw.as(service.agreedKw().column(), "kW"))));
        }
    }

    static List<Schedule.Objection> objections(Contract contract) {
        return AGREED.stream()
                .filter(service ->
                        service.agreed(contract).isPresent() && contract.lists(SELF_SUPPLIED, service.charge()))
                .map(service -> new Schedule.Objection(
                        SELF_SUPPLIED.column(),
                        service.charge + " is self-supplied, yet "
                                + service.agreedKw().column()
                                + " buys it. Take it off the list, or leave that column blank."))
                .toList();
    }

    ChargeType charge() {
        return new ChargeType(charge, title, section);
    }

    RateName requirement() {
        return figure("revenue_requirement");
    }

    Formula formula() {
        return requireNonNull(FORMULAS.get(this));
    }

    boolean isAgreed() {
        return AGREED.contains(this);
    }

    /** Whether a transmission customer buys it. */
    boolean isTakenUnder(Contract contract) {
        return isAgreed() ? agreed(contract).isPresent() : !contract.lists(SELF_SUPPLIED, charge());
    }

    Rate rate(Billing billing, Contract contract, Increment increment) {
        return billing.derive(contract, derivation -> rate(derivation, increment));
    }

    private Rate rate(Derivation derivation, Increment increment) {
        String name = id() + " rate by the " + increment.id();
        return derivation.postedOr(figure(increment.id()), name, () -> {
            String unit = "$/" + increment.unit();
            if (increment == Increment.HOUR) {
                Rate month = rate(derivation, Increment.MONTH);
                Rate hours = derivation.divisor(derivation.rate(new RateName("ugp.hours_per_month")));
                return derivation.result(name, Ratio.of(month.value(), hours.value()), unit, month + " ÷ " + hours);
            }
            Rate requirement = derivation.rate(requirement());
            Rate load = derivation.divisor(derivation.rate(figure("load_kw")));
            BigDecimal inYear = increment == Increment.MONTH
                    ? Formula.MONTHS_OF_A_YEAR
                    : derivation
                            .divisor(derivation.rate(new RateName("ugp." + increment.id() + "s_per_year")))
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
        if (this == TRANSMISSION) {
            outcomes.add(derivation -> derivation.inMills("highest non-firm rate", rate(derivation, Increment.HOUR)));
        }
        return new Formula(
                "ugp-" + id(),
                "Upper Great Plains " + (this == TRANSMISSION ? id() : title.toLowerCase(Locale.ROOT)),
                this == TRANSMISSION ? section + " and " + Reservations.NON_FIRM.section() : section,
                "Yearly rate = revenue requirement ÷ load, spread over the months, weeks or days of a year. "
                        + "The hour rate spreads the month rate over the hours of a month.",
                outcomes);
    }

    private Optional<Sourced> agreed(Contract contract) {
        return contract.quantity(agreedKw()).filter(kw -> kw.value().signum() > 0);
    }

    private Term agreedKw() {
        return Term.of(id() + "_kw", Term.Kind.QUANTITY);
    }

    private RateName figure(String name) {
        return new RateName("ugp." + id() + "." + name);
    }

    private String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
