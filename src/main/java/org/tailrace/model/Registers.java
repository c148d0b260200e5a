package org.tailrace.model;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Customers, contracts, points, reservations, events and users' rates, as of one load. */
public final class Registers {
    private final Map<Register, Map<List<String>, Entry>> entries = new EnumMap<>(Register.class);
    private final Map<String, NavigableMap<YearMonth, Contract>> contracts = new HashMap<>();
    private final Map<String, SortedSet<String>> contractsOfCustomer = new TreeMap<>();
    private final Map<String, List<Point>> pointsOfContract;
    private final Map<String, List<Reservation>> reservationsOfContract;
    private final Map<String, List<Event>> eventsOfSubject;

    /** Takes the entries oldest first: a later one replaces an earlier one with its key. */
    public Registers(Collection<Entry> all) {
        for (Entry entry : all) {
            entries.computeIfAbsent(entry.register(), unused -> new LinkedHashMap<>())
                    .put(entry.key(), entry);
        }
        entries(Register.CONTRACTS).stream()
                .sorted(comparing(entry -> entry.months().from()))
                .forEach(this::addContract);
        pointsOfContract = entries(Register.POINTS).stream()
                .map(Point::of)
                .sorted(comparing(Point::id)
                        .thenComparing(point -> point.months().from()))
                .collect(groupingBy(Point::contract));
        reservationsOfContract = standing(Register.RESERVATIONS)
                .map(Reservation::of)
                .sorted(comparing(Reservation::start).thenComparing(Reservation::id))
                .collect(groupingBy(Reservation::contract));
        eventsOfSubject = standing(Register.EVENTS)
                .map(Event::of)
                .sorted(comparing(Event::start).thenComparing(Event::id))
                .collect(groupingBy(Event::subject));
    }

    private void addContract(Entry entry) {
        var rows = contracts.computeIfAbsent(entry.text("contract"), unused -> new TreeMap<>());
        Contract contract = Contract.of(entry, rows.isEmpty() ? entry.months().from() : rows.firstKey());
        rows.put(contract.months().from(), contract);
        contractsOfCustomer
                .computeIfAbsent(contract.customer(), unused -> new TreeSet<>())
                .add(contract.id());
    }

    private Stream<Entry> standing(Register register) {
        return entries(register).stream().filter(entry -> !entry.flag("cancelled"));
    }

    /** These registers with later entries on top. */
    public Registers with(Collection<Entry> later) {
        List<Entry> all = new ArrayList<>();
        entries.values().forEach(register -> all.addAll(register.values()));
        all.addAll(later);
        return new Registers(all);
    }

    /** The rows in force, cancelled ones included. */
    public Collection<Entry> entries(Register register) {
        return entries.getOrDefault(register, Map.of()).values();
    }

    public Optional<Entry> entry(Register register, List<String> key) {
        return Optional.ofNullable(entries.getOrDefault(register, Map.of()).get(key));
    }

    public Optional<Customer> customer(String id) {
        return entry(Register.CUSTOMERS, List.of(id)).map(Customer::of);
    }

    /** Everyone who has ever had a contract, in order. */
    public Set<String> contractHolders() {
        return contractsOfCustomer.keySet();
    }

    /** A contract's first row and its amendments, in order; none if there is no such contract. */
    public Collection<Contract> rowsOf(String contract) {
        return contracts.getOrDefault(contract, Collections.emptyNavigableMap()).values();
    }

    /** A contract's terms in a month in which it runs. */
    public Optional<Contract> contract(String id, YearMonth month) {
        return Optional.ofNullable(contracts.get(id))
                .map(rows -> rows.floorEntry(month))
                .map(Map.Entry::getValue)
                .filter(contract -> contract.months().contains(month));
    }

    /** The ids of the contracts that a customer has ever had, in order. */
    public Set<String> contractIds(String customer) {
        return contractsOfCustomer.getOrDefault(customer, Collections.emptySortedSet());
    }

    /** A customer's contracts that run in a month, by id. */
    public List<Contract> contracts(String customer, YearMonth month) {
        return contractIds(customer).stream()
                .flatMap(id -> contract(id, month).stream())
                .filter(contract -> contract.customer().equals(customer))
                .toList();
    }

    /** Every row of a contract's points, whatever its months. */
    public List<Point> pointRows(String contract) {
        return pointsOfContract.getOrDefault(contract, List.of());
    }

    /** A contract's points in a month, by id. Of a point's rows, the latest that has begun counts. */
    public List<Point> points(String contract, YearMonth month) {
        Map<String, Point> latest = new LinkedHashMap<>();
        for (Point point : pointRows(contract)) {
            if (!point.months().from().isAfter(month)) {
                latest.put(point.id(), point);
            }
        }
        return latest.values().stream()
                .filter(point -> point.months().contains(month))
                .toList();
    }

    /** A point as it was in another month, when its meters may have been others; before its first row, that row. */
    public Point pointAsOf(Point point, YearMonth month) {
        if (!point.months().from().isAfter(month)) {
            return point;
        }
        return pointRows(point.contract()).stream()
                .filter(row -> row.id().equals(point.id()))
                .reduce((earlier, later) -> later.months().from().isAfter(month) ? earlier : later)
                .orElse(point);
    }

    /** Every id whose data a contract's bill can read: its own, its area's, its points', meters' and reservations'. */
    public Set<String> idsUnder(String contract) {
        Set<String> ids = new HashSet<>(List.of(contract));
        rowsOf(contract).forEach(row -> ids.add(row.area().id()));
        for (Point point : pointRows(contract)) {
            ids.add(point.id());
            point.meters().forEach(meter -> ids.add(meter.id()));
        }
        reservations(contract).forEach(reservation -> ids.add(reservation.id()));
        return ids;
    }

    /** A contract's reservations that are not cancelled. */
    public List<Reservation> reservations(String contract) {
        return reservationsOfContract.getOrDefault(contract, List.of());
    }

    /** The events of a kind that name a contract, point or area, and are not cancelled. */
    public List<Event> events(Event.Kind kind, String subject) {
        return eventsOfSubject.getOrDefault(subject, List.of()).stream()
                .filter(event -> event.kind() == kind)
                .toList();
    }
}
