package org.tailrace.ledger;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.store.Invoices;

/** Two amounts of one thing. */
public record Difference(String name, BigDecimal first, BigDecimal second) {
    private static final BigDecimal NONE = new BigDecimal("0.00");

    /** Everything that either side has, largest difference first. */
    public static List<Difference> between(Map<String, BigDecimal> first, Map<String, BigDecimal> second) {
        return Stream.concat(first.keySet().stream(), second.keySet().stream())
                .distinct()
                .map(name -> new Difference(name, first.getOrDefault(name, NONE), second.getOrDefault(name, NONE)))
                .sorted(comparing(Difference::size).reversed().thenComparing(Difference::name))
                .toList();
    }

    /** What some lines of a service month add up to, by charge. */
    static Map<String, BigDecimal> byCharge(List<Invoices.Billed> lines, YearMonth serviceMonth) {
        return lines.stream()
                .filter(line -> line.serviceMonth().equals(serviceMonth))
                .collect(Collectors.toMap(
                        line -> line.charge().type().name(),
                        line -> line.charge().amount(),
                        BigDecimal::add));
    }

    public BigDecimal difference() {
        return second.subtract(first);
    }

    public BigDecimal size() {
        return difference().abs();
    }
}
