package org.tailrace.inquiry;

import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Measurements;
import org.tailrace.model.Point;
import org.tailrace.model.Tenure;
import org.tailrace.model.Tenures;
import org.tailrace.store.Folio;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.CheckMeters;
import org.tailrace.tariff.MeterPlan.Leg;

/** A main meter and its check meter measure the same energy, so each hour is reconciled on the one that is billed. */
final class StandIns {
    private final Tenures tenures;

    /** Each tenure that has check meters, cut wherever the point passes to them or back. */
    private final IdentityHashMap<Tenure, List<Tenure>> stretches = new IdentityHashMap<>();

    StandIns(Store store, Snapshot inputs, YearMonth month, Collection<String> loaded) {
        this.tenures = inputs.registers().tenures();
        for (String id : loaded) {
            for (Tenure tenure : tenures.checkedBy(id)) {
                ClockMonth clock = ClockMonth.of(tenure.contract().billingArea(), month);
                if (tenure.runsIn(clock) && !stretches.containsKey(tenure)) {
                    List<String> ids = new ArrayList<>(tenure.point().meterIds());
                    ids.add(tenure.point().id());
                    stretches.put(
                            tenure,
                            cut(
                                    tenure,
                                    clock,
                                    Folio.ofIds(store, inputs, ids).inputs().measurements()));
                }
            }
        }
    }

    private static List<Tenure> cut(Tenure tenure, ClockMonth month, Measurements data) {
        List<Tenure> cut = new ArrayList<>();
        Instant start = month.start(0).toInstant();
        for (Leg leg :
                new CheckMeters(data, month).divide(new Leg(tenure.point(), tenure.hoursIn(month)), Channel.KWH)) {
            BitSet hours = leg.hours();
            for (int first = hours.nextSetBit(0); first >= 0; first = hours.nextSetBit(hours.nextClearBit(first))) {
                cut.add(new Tenure(
                        tenure.contract(),
                        leg.row(),
                        start.plusSeconds(3600L * first),
                        start.plusSeconds(3600L * hours.nextClearBit(first))));
            }
        }
        return cut;
    }

    /** Those that take their energy from an id, as a main meter or in the place of one. */
    List<Tenure> reading(String id) {
        return naming(id)
                .flatMap(tenure -> stretches.getOrDefault(tenure, List.of(tenure)).stream())
                .filter(tenure -> tenure.point().readFrom(Channel.KWH).stream()
                        .map(Point.Meter::id)
                        .anyMatch(id::equals))
                .toList();
    }

    /** The hours in which a running contract has an id, but is billed on another. */
    BitSet spare(String id, ClockMonth month) {
        BitSet hours = new BitSet();
        naming(id).forEach(tenure -> hours.or(tenure.hoursIn(month)));
        reading(id).forEach(tenure -> hours.andNot(tenure.hoursIn(month)));
        return hours;
    }

    private Stream<Tenure> naming(String id) {
        List<Tenure> main = tenures.reading(id);
        return Stream.concat(main.stream(), tenures.checkedBy(id).stream().filter(tenure -> !main.contains(tenure)));
    }
}
