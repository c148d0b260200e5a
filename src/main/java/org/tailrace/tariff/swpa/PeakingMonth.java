package org.tailrace.tariff.swpa;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Sourced;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DayShare;

/**
 * A peaking contract's month, taken together with that of a contract which it renews, or which renews it, within the
 * month. What is measured over a whole month is then the same as if there had been no renewal.
 *
 * @param family the ids of all such contracts, in any month
 * @param contracts those that run in this month, by id
 */
record PeakingMonth(Billing billing, Set<String> family, List<Contract> contracts) {
    /** Empty for all but the first of the contracts, so that the month is worked through once. */
    static Optional<PeakingMonth> of(Billing billing, Contract contract) {
        Set<String> family = billing.registers().renewals().family(contract);
        List<Contract> running = billing.contracts().stream()
                .filter(each -> family.contains(each.id()))
                .toList();
        // Contracts that run side by side, as after a split, each have a month of their own.
        boolean inTurn = billing.parts().stream()
                .allMatch(part -> part.contracts().stream()
                                .filter(each -> family.contains(each.id()))
                                .count()
                        <= 1);
        if (!inTurn) {
            return Optional.of(new PeakingMonth(billing, Set.of(contract.id()), List.of(contract)));
        }
        return running.get(0).id().equals(contract.id())
                ? Optional.of(new PeakingMonth(billing, family, running))
                : Optional.empty();
    }

    /** Visits each part in which one of the contracts runs, with its terms there. */
    void eachPart(BiConsumer<Billing, Contract> visit) {
        contracts.forEach(
                contract -> billing.parts(contract).forEach(part -> visit.accept(part, part.termsOf(contract))));
    }

    /** A part's days, of all on which any of the contracts runs. */
    DayShare shareOf(Billing part) {
        return new DayShare(
                part.days().count(),
                contracts.stream()
                        .mapToInt(contract -> billing.shareOf(contract).of())
                        .sum());
    }

    List<Sourced> peakingEnergy() {
        return contracts.stream()
                .flatMap(contract -> billing.metering().total(contract, Channel.PEAKING_KWH).stream())
                .toList();
    }

    BigDecimal peakingKwh() {
        return Decimals.sum(peakingEnergy(), Sourced::value);
    }
}
