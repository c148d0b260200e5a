package org.tailrace.tariff.oatt;

import static java.math.BigDecimal.ZERO;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Increment;
import org.tailrace.model.Reservation;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.Reserved;

/** Point-to-point service pays on what it reserves, and so does its reactive supply. */
record Reservations(CapacityService firm, ChargeType nonFirm, CapacityService reactive) {

    /** What reservations must share to share a line. A discount is the reservation's own, so it is safe in a key. */
    private record Kind(boolean firm, Increment increment, Optional<BigDecimal> discount) {

        static Kind of(Reserved reserved) {
            Reservation reservation = reserved.reservation();
            return new Kind(
                    reservation.firm(),
                    reservation.increment(),
                    reservation.rate().map(BigDecimal::stripTrailingZeros));
        }
    }

    private static final Comparator<Kind> ORDER = comparing((Kind kind) -> !kind.firm)
            .thenComparing(Kind::increment)
            .thenComparing(kind -> kind.discount.isPresent())
            .thenComparing(kind -> kind.discount.orElse(ZERO));

    void bill(Billing billing, Contract contract) {
        List<Reserved> reserved = Reserved.in(billing, contract);
        reserved.stream()
                .collect(groupingBy(Kind::of, () -> new TreeMap<>(ORDER), Collectors.toList()))
                .forEach((kind, alike) -> transmission(billing, contract, kind, alike));

        if (reactive.isTakenUnder(contract)) {
            reserved.stream()
                    .collect(groupingBy(each -> each.reservation().increment(), TreeMap::new, Collectors.toList()))
                    .forEach(
                            (increment, alike) -> billing.add(Reserved.line(billing, reactive.charge(), contract, alike)
                                    .rate(reactive.rate(billing, contract, increment))));
        }
    }

    private void transmission(Billing billing, Contract contract, Kind kind, List<Reserved> alike) {
        Rate standard = firm.rate(billing, contract, kind.increment);
        Line line = Reserved.line(billing, kind.firm ? firm.charge() : nonFirm, contract, alike)
                .listing(Reserved.particulars(alike, contract.area()));
        if (kind.discount.isEmpty()) {
            billing.add(line.rate(standard));
            return;
        }
        String sources =
                alike.stream().map(each -> each.reservation().entry().source()).collect(joining("; "));
        Rate discounted = Rate.derived("discounted rate", kind.discount.get(), "$/" + kind.increment.unit(), sources);
        if (standard.isKnown() && discounted.value().compareTo(standard.value()) > 0) {
            alike.forEach(each -> billing.hold(
                    contract,
                    "rate-above-schedule",
                    "Reservation " + each.reservation().id() + " has the rate " + discounted + " ("
                            + each.reservation().entry().source() + "), above the schedule's " + standard
                            + ". A rate of its own can only be a discount: correct it, or leave it blank."));
        }
        billing.add(line.item(kind.increment.id() + " at " + discounted.text())
                .rate(discounted)
                .because(Reserved.basis(kind.increment) + ", at a discount from " + standard + ".")
                .using(standard));
    }
}
