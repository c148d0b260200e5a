package org.tailrace.tariff.ugp;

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
import org.tailrace.tariff.RateName;

/** UGP-AS1: those who take no transmission pay for each tag and day. */
final class Scheduling {

    static final ChargeType CHARGE = new ChargeType("scheduling", "Scheduling and dispatch", "UGP-AS1");

    static final Formula FORMULA = new Formula(
            "ugp-scheduling",
            "Upper Great Plains scheduling and dispatch",
            CHARGE.section(),
            "Rate per tag and day = revenue requirement ÷ daily tags in a year.",
            List.of(Scheduling::rate));

    private static final RateName REQUIREMENT = new RateName("ugp.scheduling.revenue_requirement");
    private static final RateName TAGS = new RateName("ugp.scheduling.tags");

    private Scheduling() {}

    static void bill(Billing billing, Contract contract, boolean takesTransmission) {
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
            billing.add(Line.of(CHARGE, contract)
                    .quantity(tags.value(), "tags")
                    .prorated(billing.shareOf(contract))
                    .rate(billing.derive(contract, Scheduling::rate))
                    .because("Each tag counts once for each day on which it runs.")
                    .using(tags.as("tags of " + contract.id(), "tags")));
            if (takesTransmission) {
                billing.notice(
                        contract,
                        "tags-of-transmission-customer",
                        contract.id() + " pays for its tags, though the customer takes transmission too. "
                                + "UGP-AS1 applies only to those who take none: give 0 tags unless these are schedules outside that service.");
            }
        }
    }

    private static Rate rate(Derivation derivation) {
        Rate requirement = derivation.rate(REQUIREMENT);
        Rate tags = derivation.divisor(derivation.rate(TAGS));
        return derivation.result(
                "rate per tag", Ratio.of(requirement.value(), tags.value()), "$/tag", requirement + " ÷ " + tags);
    }
}
