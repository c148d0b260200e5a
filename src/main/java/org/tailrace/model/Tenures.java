package org.tailrace.model;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Who had each point and meter, and when. Demand and history follow the point, so they are found from here. */
public final class Tenures {
    private final Map<String, List<Tenure>> ofContract = new HashMap<>();
    private final Map<String, List<Tenure>> ofPoint = new HashMap<>();
    private final Map<String, List<Tenure>> ofMeter = new HashMap<>();
    private final Map<String, List<Tenure>> ofCheckMeter = new HashMap<>();

    /** The first id of each point that has been renamed. */
    private final Map<String, String> renamed = new HashMap<>();

    Tenures(Registers registers) {
        List<Tenure> all = new ArrayList<>();
        for (String customer : registers.contractHolders()) {
            for (String id : registers.contractIds(customer)) {
                Contract contract = registers.rowsOf(id).iterator().next();
                if (contract.customer().equals(customer)) {
                    all.addAll(tenuresOf(contract, registers.daysOf(id), registers.pointRows(id)));
                }
            }
        }
        all.sort(comparing(Tenure::start));
        for (Tenure tenure : all) {
            index(ofContract, tenure.contract().id(), tenure);
            index(ofPoint, tenure.point().id(), tenure);
            tenure.point().meters().forEach(meter -> index(ofMeter, meter.id(), tenure));
            tenure.point().checkMeters().forEach(meter -> index(ofCheckMeter, meter.id(), tenure));
        }
        all.forEach(this::joinIfRenamed);
    }

    /** A point that begins just as another ends for good, with the very same meters, is that point under a new id. */
    private void joinIfRenamed(Tenure first) {
        Point point = first.point();
        List<Tenure> own = ofPoint(point.id());
        if (point.meters().isEmpty() || !own.get(0).equals(first)) {
            return;
        }
        // Points that divide a meter look alike, so only the customer tells which of them goes on.
        boolean divides = point.meters().stream().anyMatch(meter -> point.takesPartOf(meter.id()));
        List<String> ended = ofMeter(point.meters().get(0).id()).stream()
                .filter(last -> !divides
                        || last.contract().customer().equals(first.contract().customer()))
                .filter(last -> last.end().equals(first.start()) && last.point().isLoad() == point.isLoad())
                .filter(last -> Set.copyOf(last.point().meters()).equals(Set.copyOf(point.meters())))
                .map(last -> identity(last.point().id()))
                .filter(old -> ofPoint(old).stream().noneMatch(any -> any.end().isAfter(first.start())))
                .distinct()
                .toList();
        if (ended.size() == 1 || (ended.size() > 1 && !divides)) {
            own.forEach(tenure -> index(ofPoint, ended.get(0), tenure));
            renamed.put(point.id(), ended.get(0));
        }
    }

    /** The same for all the ids that one point has had. */
    public String identity(String point) {
        return renamed.getOrDefault(point, point);
    }

    /** The given id first. */
    public List<String> idsOf(String point) {
        return renamed.isEmpty()
                ? List.of(point)
                : Stream.concat(
                                Stream.of(point),
                                ofPoint(point).stream()
                                        .map(tenure -> tenure.point().id()))
                        .distinct()
                        .toList();
    }

    public boolean areSame(String point, String other) {
        return identity(point).equals(identity(other));
    }

    /** A row lasts until its {@code to} or the point's next row, and only while the contract runs. */
    private static List<Tenure> tenuresOf(Contract contract, List<Days> runs, List<Point> rows) {
        BillingArea area = contract.billingArea();
        List<Tenure> tenures = new ArrayList<>();
        for (int index = 0; index < rows.size(); index++) {
            Point row = rows.get(index);
            List<Instant> ends = new ArrayList<>(List.of(row.entry().days().end(area)));
            if (index + 1 < rows.size() && rows.get(index + 1).id().equals(row.id())) {
                ends.add(rows.get(index + 1).entry().start(area));
            }
            for (Days run : runs) {
                Instant start = Collections.max(List.of(row.entry().start(area), run.start(area)));
                Instant end = Collections.min(List.of(Collections.min(ends), run.end(area)));
                if (start.isBefore(end)) {
                    tenures.add(new Tenure(contract, row, start, end));
                }
            }
        }
        return tenures;
    }

    private static void index(Map<String, List<Tenure>> index, String id, Tenure tenure) {
        index.computeIfAbsent(id, unused -> new ArrayList<>(1)).add(tenure);
    }

    /** In no order. */
    @Internal
    public Stream<Tenure> all() {
        return ofContract.values().stream().flatMap(List::stream);
    }

    /** Oldest first, as all these lists are. */
    public List<Tenure> ofContract(String contract) {
        return ofContract.getOrDefault(contract, List.of());
    }

    /** Those under its earlier and later ids too. */
    public List<Tenure> ofPoint(String point) {
        return ofPoint.getOrDefault(identity(point), List.of());
    }

    /** Those of other points that add one of the meters which this row adds, with any factor. */
    @Internal
    public List<Tenure> elsewhere(Point point) {
        return point.meters().stream()
                .filter(meter -> !meter.subtracted())
                .flatMap(meter -> ofMeter(meter.id()).stream()
                        .filter(other -> other.point().meters().stream()
                                .map(Point.Meter::withoutFactor)
                                .anyMatch(meter.withoutFactor()::equals)))
                .filter(other -> !areSame(other.point().id(), point.id()))
                .toList();
    }

    /** Those of the points that add or deduct a meter. */
    private List<Tenure> ofMeter(String meter) {
        return ofMeter.getOrDefault(meter, List.of());
    }

    /** Those that take their metered energy from an id: a meter, or a point that has its own readings. */
    @Internal
    public List<Tenure> reading(String id) {
        return Stream.concat(
                        ofMeter(id).stream(),
                        ofPoint(id).stream()
                                .filter(tenure -> tenure.point().id().equals(id)
                                        && tenure.point().meters().isEmpty()))
                .toList();
    }

    /** Those that have an id among their check meters. */
    @Internal
    public List<Tenure> checkedBy(String id) {
        return ofCheckMeter.getOrDefault(id, List.of());
    }

    /** The hours of a month in which any contract takes its metered energy from an id. */
    @Internal
    public BitSet hoursRead(String id, ClockMonth month) {
        BitSet hours = new BitSet();
        reading(id).forEach(tenure -> hours.or(tenure.hoursIn(month)));
        return hours;
    }

    /** Every tenure, at any time, of the same point or of one that has a meter in common with it. */
    @Internal
    public List<Tenure> touching(Point point) {
        if (point.meters().isEmpty()) {
            return ofPoint(point.id());
        }
        Set<Tenure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return Stream.concat(
                        ofPoint(point.id()).stream(),
                        point.meters().stream().flatMap(meter -> ofMeter(meter.id()).stream()))
                .filter(seen::add)
                .toList();
    }
}
