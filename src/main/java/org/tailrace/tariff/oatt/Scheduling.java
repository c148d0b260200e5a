package org.tailrace.tariff.oatt;

import static java.math.BigDecimal.ONE;

import java.util.List;
import java.util.Optional;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Measure;
import org.tailrace.model.Ratio;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Derivation;
import org.tailrace.tariff.Formula;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;

/** Those who take no transmission pay for each tag and day. */
final class Scheduling {
    private final OpenAccessTariff tariff;
    private final ChargeType charge;
    private final Formula formula;

    Scheduling(OpenAccessTariff tariff) {
        this.tariff = tariff;
        this.charge = new ChargeType(
                "scheduling", "Scheduling and dispatch", tariff.sections().scheduling());
        this.formula = new Formula(
                tariff.prefix() + "-scheduling",
                tariff.title() + " scheduling and dispatch",
                charge.section(),
                "Rate per tag and day = revenue requirement ÷ daily tags in a year.",
                List.of(this::rate));
    }

    ChargeType charge() {
        return charge;
    }

    Formula formula() {
        return formula;
    }

    void bill(Billing billing, Contract contract, boolean takesTransmission) {
        Optional<Sourced> given = billing.metering().monthly(contract.id(), Measure.TAGS);
        if (given.isEmpty()) {
            billing.hold(
                    contract,
                    "missing-month",
                    "No tags of " + contract.id() + " for " + billing.month()
                            + ". Load the count in a monthly file (0 if there were none).");
        }
        Sourced tags = given.orElse(new Sourced(ONE, ""));
        if (tags.value().signum() != 0) {
            billing.add(Line.of(charge, contract)
                    .quantity(tags.value(), "tags")
                    .prorated(billing.shareOf(contract))
                    .rate(billing.derive(contract, this::rate))
                    .because("Each tag counts once for each day on which it runs.")
                    .using(tags.as("tags of " + contract.id(), "tags")));
            if (takesTransmission) {
                billing.notice(
                        contract,
                        "tags-of-transmission-customer",
                        contract.id() + " pays for its tags, though the customer takes transmission too. "
                                + charge.section()
                                + " applies only to those who take none: give 0 tags unless these are schedules outside that service.");
            }
        }
    }

    private Rate rate(Derivation derivation) {
        Rate requirement = derivation.rate(tariff.rate("scheduling.revenue_requirement"));
        Rate tags = derivation.divisor(derivation.rate(tariff.rate("scheduling.tags")));
        return derivation.result(
                "rate per tag", Ratio.of(requirement.value(), tags.value()), "$/tag", requirement + " ÷ " + tags);
    }
}
