package org.tailrace.model;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which contract renews which. A renewal is of the same customer and service, begins the day after the other ends, and
 * has a point in common with it unless one of them has none.
 */
public record Renewals(Registers registers, @Internal Set<String> alike) {
    /** A contract with no renewal of its own service can also be renewed under another of the {@code alike} ones. */
    @Internal
    public Renewals {}

    public Renewals(Registers registers) {
        this(registers, Set.of());
    }

    /** A contract, then all that it renews, directly or not. Of several that renew one, the first by id inherits it. */
    public List<Contract> lineage(Contract contract) {
        List<Contract> lineage = new ArrayList<>(List.of(contract));
        for (Contract earlier : renewedBy(contract)) {
            if (renewalsOf(earlier).get(0).id().equals(contract.id())) {
                lineage.addAll(lineage(earlier));
            }
        }
        return lineage;
    }

    /** Everything that a contract renews or is renewed by, directly or not, and the contract itself; by id. */
    public SortedSet<String> family(Contract contract) {
        SortedSet<String> family = new TreeSet<>();
        Deque<Contract> open = new ArrayDeque<>(List.of(contract));
        while (!open.isEmpty()) {
            Contract next = open.pop();
            if (family.add(next.id())) {
                open.addAll(renewedBy(next));
                open.addAll(renewalsOf(next));
            }
        }
        return family;
    }

    /**
     * Those of some contracts that are one service with this one, each taking over from the one before. Where one is
     * split into several, or several are joined, each stands alone.
     */
    public List<Contract> inTurnWith(Contract contract, List<Contract> among) {
        Set<String> family = family(contract);
        List<Contract> kin =
                among.stream().filter(other -> family.contains(other.id())).toList();
        List<Days> terms = kin.stream()
                .flatMap(each -> registers.daysOf(each.id()).stream())
                .sorted(comparing(Days::from))
                .toList();
        boolean inTurn = IntStream.range(1, terms.size())
                .allMatch(index ->
                        terms.get(index).from().isAfter(terms.get(index - 1).to()));
        return inTurn ? kin : List.of(contract);
    }

    /** The month in which the customer began to take this service without a break. */
    public YearMonth firstMonth(Contract contract) {
        return renewedBy(contract).stream()
                .map(this::firstMonth)
                .min(YearMonth::compareTo)
                .orElse(contract.firstMonth());
    }

    public List<Contract> renewedBy(Contract later) {
        return neighbours(later, this::renews, (earlier, next) -> renews(next, earlier));
    }

    public List<Contract> renewalsOf(Contract earlier) {
        return neighbours(earlier, (own, later) -> renews(later, own), this::renews);
    }

    /** Those on one side of a contract. {@code back} is the same test from theirs. */
    private List<Contract> neighbours(
            Contract contract, BiPredicate<Contract, Contract> forth, BiPredicate<Contract, Contract> back) {
        List<Contract> same = others(contract, contract.service()::equals)
                .filter(other -> forth.test(contract, other))
                .toList();
        return !same.isEmpty() || !alike.contains(contract.service())
                ? same
                : others(contract, alike::contains)
                        .filter(other -> forth.test(contract, other)
                                && others(other, other.service()::equals).noneMatch(kin -> back.test(other, kin)))
                        .toList();
    }

    private Stream<Contract> others(Contract contract, Predicate<String> services) {
        return registers.contractIds(contract.customer()).stream()
                .filter(id -> !id.equals(contract.id()))
                .map(id -> registers.rowsOf(id).iterator().next())
                .filter(other -> services.test(other.service()));
    }

    private boolean renews(Contract later, Contract earlier) {
        List<Days> before = registers.daysOf(earlier.id());
        LocalDate begins = registers.daysOf(later.id()).get(0).from();
        if (!before.get(before.size() - 1).to().plusDays(1).equals(begins)) {
            return false;
        }
        Set<String> old = places(earlier);
        Set<String> now = places(later);
        return old.isEmpty() || now.isEmpty() || !Collections.disjoint(old, now);
    }

    private Set<String> places(Contract contract) {
        return registers.pointRows(contract.id()).stream()
                .flatMap(point -> Stream.concat(
                        Stream.of(point.id()), point.meters().stream().map(Point.Meter::id)))
                .collect(toSet());
    }
}
