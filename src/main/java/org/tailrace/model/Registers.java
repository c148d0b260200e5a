package org.tailrace.model;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Customers, contracts, points, reservations, events, users' rates, tariff definitions and payments, as of one load. */
public final class Registers {
    private final Map<Register, Map<List<String>, Entry>> entries = new EnumMap<>(Register.class);
    private final Map<String, List<Dated<Contract>>> contracts = new HashMap<>();
    private final Map<String, SortedSet<String>> contractsOfCustomer = new TreeMap<>();
    private final Map<String, List<Dated<Point>>> pointsOfContract = new HashMap<>();
    private final Map<String, List<Reservation>> reservationsOfContract;
    private final Map<String, List<Event>> eventsOfSubject;

    private final List<StoredTariff> tariffs;
    private volatile @Nullable Cashbook cashbook;
    private final Map<String, BillingArea> areaOfService = new HashMap<>();
    private volatile @Nullable Tenures tenures;

    /** A row, and the days until it ends or the next row of the same thing begins. */
    private record Dated<T>(T row, Days days) {}

    /** Takes the entries oldest first: a later one replaces an earlier one with its key. */
    public Registers(Collection<Entry> all) {
        for (Entry entry : all) {
            entries.computeIfAbsent(entry.register(), unused -> new LinkedHashMap<>())
                    .compute(entry.key(), (key, earlier) -> entry.over(earlier));
        }
        tariffs = entries(Register.TARIFFS).stream()
                .map(StoredTariff::new)
                .sorted(comparing(StoredTariff::id))
                .toList();
        tariffs.forEach(tariff -> tariff.services().forEach(service -> areaOfService.put(service, tariff.area())));
        entries(Register.CONTRACTS).stream()
                .sorted(comparing(entry -> entry.days().from()))
                .forEach(this::addContract);
        entries(Register.POINTS).stream()
                .map(Point::of)
                .sorted(comparing(Point::id)
                        .thenComparing(point -> point.entry().text("from")))
                .forEach(this::addPoint);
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
        var rows = contracts.computeIfAbsent(entry.text("contract"), unused -> new ArrayList<>());
        Contract contract = Contract.of(
                entry,
                rows.isEmpty() ? entry.months().from() : rows.get(0).row.firstMonth(),
                areaOf(entry.text("service")));
        append(rows, new Dated<>(contract, entry.days()), earlier -> true);
        contractsOfCustomer
                .computeIfAbsent(contract.customer(), unused -> new TreeSet<>())
                .add(contract.id());
    }

    private void addPoint(Point point) {
        append(
                pointsOfContract.computeIfAbsent(point.contract(), unused -> new ArrayList<>()),
                new Dated<>(point, point.entry().days()),
                earlier -> earlier.id().equals(point.id()));
    }

    private static <T> void append(List<Dated<T>> rows, Dated<T> next, Predicate<T> superseded) {
        int last = rows.size() - 1;
        if (last >= 0 && superseded.test(rows.get(last).row)) {
            rows.set(last, new Dated<>(rows.get(last).row, rows.get(last).days.before(next.days.from())));
        }
        rows.add(next);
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

    /** The tariff definitions in force, by id. */
    @Internal
    public List<StoredTariff> tariffs() {
        return tariffs;
    }

    /** Worked out when first asked for. */
    @Internal
    public Cashbook cashbook() {
        Cashbook known = cashbook;
        if (known == null) {
            known = new Cashbook(this);
            cashbook = known;
        }
        return known;
    }

    /** The built-in areas, and those of the defined providers. */
    public List<BillingArea> areas() {
        return Stream.concat(Stream.of(Area.values()), tariffs.stream().map(StoredTariff::area))
                .distinct()
                .toList();
    }

    /** Inputs that leave a contract without its service are refused, so any area serves such a one until then. */
    public BillingArea areaOf(String service) {
        BillingArea defined = areaOfService.get(service);
        return defined != null ? defined : Area.named(service.split("-", 2)[0]).orElse(Area.SWPA);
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
        return contracts.getOrDefault(contract, List.of()).stream()
                .map(Dated::row)
                .toList();
    }

    /** The unbroken stretches in which a contract runs, in order. */
    public List<Days> daysOf(String contract) {
        return Days.joined(contracts.getOrDefault(contract, List.of()).stream()
                .map(Dated::days)
                .toList());
    }

    /** The hours of a month in which a contract runs. */
    public BitSet hoursOf(String contract, ClockMonth month) {
        BitSet hours = new BitSet();
        daysOf(contract).forEach(run -> hours.or(run.hoursIn(month)));
        return hours;
    }

    /** A contract's terms in a month in which it runs; the last ones, if they change within it. */
    public Optional<Contract> contract(String id, YearMonth month) {
        return contract(id, Days.of(month));
    }

    public Optional<Contract> contract(String id, Days days) {
        Contract last = null;
        for (Dated<Contract> row : contracts.getOrDefault(id, List.of())) {
            last = row.days.overlaps(days) ? row.row : last;
        }
        return Optional.ofNullable(last);
    }

    /** The ids of the contracts that a customer has ever had, in order. */
    public Set<String> contractIds(String customer) {
        return contractsOfCustomer.getOrDefault(customer, Collections.emptySortedSet());
    }

    /** A customer's contracts that run in a month, by id. */
    public List<Contract> contracts(String customer, YearMonth month) {
        return contracts(customer, Days.of(month));
    }

    public List<Contract> contracts(String customer, Days days) {
        return contractIds(customer).stream()
                .flatMap(id -> contract(id, days).stream())
                .filter(contract -> contract.customer().equals(customer))
                .toList();
    }

    /** Every row of a contract's points, whatever its months. */
    public List<Point> pointRows(String contract) {
        return pointsOfContract.getOrDefault(contract, List.of()).stream()
                .map(Dated::row)
                .toList();
    }

    /** A contract's points in a month, by id. Of a point's rows, the latest that has begun counts. */
    public List<Point> points(String contract, YearMonth month) {
        return points(contract, Days.of(month));
    }

    public List<Point> points(String contract, Days days) {
        Map<String, Point> latest = new LinkedHashMap<>();
        for (Dated<Point> point : pointsOfContract.getOrDefault(contract, List.of())) {
            if (point.days.overlaps(days)) {
                latest.put(point.row.id(), point.row);
            }
        }
        return List.copyOf(latest.values());
    }

    /** Worked out when first asked for, since many loads and commands never do. */
    public Tenures tenures() {
        Tenures known = tenures;
        if (known == null) {
            known = new Tenures(this);
            tenures = known;
        }
        return known;
    }

    public Renewals renewals() {
        return new Renewals(this);
    }

    /** A point as its contract had it in another month; before its first row, that row. */
    public Point pointAsOf(Point point, YearMonth month) {
        if (!point.months().from().isAfter(month)) {
            return point;
        }
        return pointRows(point.contract()).stream()
                .filter(row -> row.id().equals(point.id()))
                .reduce((earlier, later) -> later.months().from().isAfter(month) ? earlier : later)
                .orElse(point);
    }

    /**
     * Every id on which a contract's bill can depend: its own, its area's, its points', meters' and reservations', and
     * those of the other contracts that have ever had one of its points or meters.
     */
    public Set<String> idsUnder(String contract) {
        Set<String> ids = new HashSet<>(List.of(contract));
        rowsOf(contract).forEach(row -> ids.add(row.billingArea().id()));
        for (Point point : pointRows(contract)) {
            ids.add(point.id());
            ids.addAll(point.meterIds());
            for (Tenure other : tenures().touching(point)) {
                String otherContract = other.contract().id();
                if (otherContract.equals(contract)) {
                    continue;
                }
                ids.add(otherContract);
                for (Point row : pointRows(otherContract)) {
                    if (tenures().areSame(row.id(), point.id())) {
                        ids.add(row.id());
                        ids.addAll(row.meterIds());
                    }
                }
            }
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
        return events(subject).stream().filter(event -> event.kind() == kind).toList();
    }

    /** The events of every kind that name a contract, point or area, and are not cancelled. */
    public List<Event> events(String subject) {
        return eventsOfSubject.getOrDefault(subject, List.of());
    }
}
