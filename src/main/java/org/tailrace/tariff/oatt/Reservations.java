package org.tailrace.tariff.oatt;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Increment;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.Reserved;

/** A charge on what point-to-point service reserves, by increment. */
public record Reservations(ChargeType charge, CapacityRates rates) {

    private static final Comparator<Optional<BigDecimal>> DISCOUNTS_LAST =
            Comparator.<Optional<BigDecimal>, Boolean>comparing(Optional::isPresent)
                    .thenComparing(discount -> discount.orElse(ZERO));

    /** The transmission itself, of one class. A discount is the reservation's own, so it is safe in a line's key. */
    public void billTransmission(Billing billing, Contract contract, boolean firm) {
        forEachTiming(
                billing,
                contract,
                (timing, reserved) -> reserved.stream()
                        .filter(each -> each.reservation().firm() == firm)
                        .collect(groupingBy(
                                each -> each.reservation().rate().map(BigDecimal::stripTrailingZeros),
                                () -> new TreeMap<>(DISCOUNTS_LAST),
                                Collectors.toList()))
                        .forEach((discount, alike) -> transmission(billing, contract, timing, discount, alike)));
    }

    /** An ancillary service, on firm and non-firm together. */
    public void billAncillary(Billing billing, Contract contract) {
        forEachTiming(
                billing,
                contract,
                (timing, alike) -> billing.add(
                        line(billing, contract, timing, alike).rate(rates.rate(billing, contract, timing))));
    }

    private void forEachTiming(
            Billing billing, Contract contract, BiConsumer<CapacityRates.Timing, List<Reserved>> rule) {
        for (Increment increment : Increment.values()) {
            for (CapacityRates.Timing timing : rates.timings(billing.month(), increment)) {
                List<Reserved> reserved =
                        Reserved.in(billing, contract, each -> each.increment() == increment, timing.starts());
                if (!reserved.isEmpty()) {
                    rule.accept(timing, reserved);
                }
            }
        }
    }

    private Line line(Billing billing, Contract contract, CapacityRates.Timing timing, List<Reserved> alike) {
        return Reserved.line(billing, charge, contract, alike)
                .item(timing.increment().id() + timing.suffix())
                .because(basis(timing) + ".");
    }

    private static String basis(CapacityRates.Timing timing) {
        return Reserved.basis(timing.increment()) + (timing.suffix().isEmpty() ? "" : " and are" + timing.suffix());
    }

    private void transmission(
            Billing billing,
            Contract contract,
            CapacityRates.Timing timing,
            Optional<BigDecimal> discount,
            List<Reserved> alike) {
        Increment increment = timing.increment();
        Rate standard = rates.rate(billing, contract, timing);
        Line line = line(billing, contract, timing, alike).listing(Reserved.particulars(alike, contract.billingArea()));
        if (discount.isEmpty()) {
            billing.add(line.rate(standard));
            return;
        }
        String sources =
                alike.stream().map(each -> each.reservation().entry().source()).collect(joining("; "));
        Rate discounted = Rate.derived("discounted rate", discount.get(), "$/" + increment.unit(), sources);
        if (standard.isKnown() && discounted.value().compareTo(standard.value()) > 0) {
            alike.forEach(each -> billing.hold(
                    contract,
                    "rate-above-schedule",
                    "Reservation " + each.reservation().id() + " has the rate " + discounted + " ("
                            + each.reservation().entry().source() + "), above the schedule's " + standard
                            + ". A rate of its own can only be a discount: correct it, or leave it blank."));
        }
        billing.add(line.item(increment.id() + timing.suffix() + " at " + discounted.text())
                .rate(discounted)
                .because(basis(timing) + ", at a discount from " + standard + ".")
                .using(standard));
    }
}
