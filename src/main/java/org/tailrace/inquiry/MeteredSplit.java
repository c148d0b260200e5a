package org.tailrace.inquiry;

import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Point;
import org.tailrace.model.Reconciliation;
import org.tailrace.model.Series;
import org.tailrace.model.Tenure;
import org.tailrace.tariff.metering.CustomerPoint;

/** Divides one meter's energy of a month among the accounts that are billed, those that are held, and nobody. */
record MeteredSplit(String id, ClockMonth month, List<Tenure> tenures, Predicate<Contract> billed) {
    Reconciliation of(Series kwh) {
        // Who has the meter changes only when a tenure begins or ends.
        NavigableSet<Integer> starts = new TreeSet<>(Set.of(0));
        tenures.stream()
                .flatMap(tenure -> Stream.of(tenure.start(), tenure.end()))
                .filter(month::contains)
                .forEach(time -> starts.add((int) month.firstHourFrom(time)));
        return starts.stream()
                .map(first -> {
                    int end = Objects.requireNonNullElse(starts.higher(first), month.hours());
                    return split(
                            first, (starts.size() == 1 ? kwh : kwh.where(hour -> hour >= first && hour < end)).sum());
                })
                .reduce(Reconciliation::plus)
                .orElseThrow();
    }

    /** Where accounts pay different charges on the same energy, it is held while any of them is. */
    private Reconciliation split(int hour, BigDecimal kwh) {
        Instant time = month.start(hour).toInstant();
        List<Tenure> having =
                tenures.stream().filter(tenure -> tenure.covers(time)).toList();
        List<Tenure> adding = having.stream()
                .filter(tenure -> tenure.point().meters().stream()
                        .noneMatch(meter -> meter.subtracted() && meter.id().equals(id)))
                .toList();
        // A meter that is only deducted has gone into the bills that deduct it.
        List<Tenure> counted = adding.isEmpty() ? having : adding;
        BigDecimal held =
                share(counted.stream().filter(tenure -> !isBilled(tenure)).toList());
        BigDecimal covered = share(counted).max(held);
        return new Reconciliation(
                month.yearMonth(),
                month.billingArea().id(),
                kwh,
                part(kwh, covered.subtract(held)),
                part(kwh, held),
                part(kwh, Point.WHOLE.subtract(covered)));
    }

    private boolean isBilled(Tenure tenure) {
        return billed.test(tenure.contract());
    }

    private BigDecimal share(List<Tenure> rows) {
        BigDecimal pct = rows.stream()
                .collect(groupingBy(tenure ->
                        List.of(tenure.contract().customer(), tenure.point().id())))
                .values()
                .stream()
                .map(own -> CustomerPoint.shareOf(own, id))
                .reduce(ZERO, BigDecimal::add);
        // What a loss factor takes off is not energy that lacks a contract.
        BigDecimal losses = rows.stream().anyMatch(row -> row.point().takesPartOf(id)) ? Point.Meter.LOSSES_PCT : ZERO;
        return pct.add(losses).compareTo(Point.WHOLE) >= 0 ? Point.WHOLE : pct;
    }

    private static BigDecimal part(BigDecimal kwh, BigDecimal pct) {
        return kwh.multiply(pct).movePointLeft(2);
    }
}
