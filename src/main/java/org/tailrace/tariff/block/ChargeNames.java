package org.tailrace.tariff.block;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The lines that a minimum or a percentage is taken of. They are not listed, since each of many charges may be of all
 * those above it.
 */
public record ChargeNames(Predicate<String> includes, Supplier<Stream<String>> inOrder) {
    private static final int NAMED = 20;

    public static ChargeNames of(Set<String> names) {
        return new ChargeNames(names::contains, names::stream);
    }

    @Override
    public String toString() {
        List<String> first = inOrder.get().limit(NAMED + 1L).toList();
        return first.size() > NAMED
                ? String.join(", ", first.subList(0, NAMED)) + " and the rest of its charges"
                : String.join(", ", first);
    }
}
