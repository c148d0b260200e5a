package org.tailrace.tariff;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Internal;
import org.tailrace.model.Point;
import org.tailrace.model.Registers;
import org.tailrace.model.Tenure;

/**
 * Where a point's readings are in each hour of a month, and how much of them counts. Hours that no leg has are not
 * needed, and read as 0.
 */
public record MeterPlan(Point point, List<Leg> legs) {
    /** The hours in which the point is made of one row's meters. */
    public record Leg(Point row, BitSet hours) {}

    /** The hours in which the point's own contract has it. */
    static MeterPlan ofContract(Registers registers, Point point, ClockMonth month) {
        MeterPlan plan = of(
                point,
                month,
                registers.tenures().ofPoint(point.id()),
                tenure -> tenure.contract().id().equals(point.contract()));
        return plan.legs.isEmpty() ? ofHistory(registers, point, month) : plan;
    }

    /** The hours in which a customer has the point, under any of its contracts in the area. */
    static MeterPlan ofCustomer(Registers registers, String customer, Point point, ClockMonth month) {
        MeterPlan plan = of(
                point,
                month,
                registers.tenures().ofPoint(point.id()),
                tenure -> tenure.contract().customer().equals(customer)
                        && tenure.contract().billingArea().equals(month.billingArea()));
        return plan.legs.isEmpty() ? ofHistory(registers, point, month) : plan;
    }

    /**
     * The hours in which any contract had the point. A month in which none did is read whole, from the meters that the
     * contract nearest in time gives for it; but not at all if one of them served another point then.
     */
    @Internal
    public static MeterPlan ofHistory(Registers registers, Point point, ClockMonth month) {
        List<Tenure> tenures = registers.tenures().ofPoint(point.id());
        MeterPlan plan = of(point, month, tenures, tenure -> true);
        if (!plan.legs.isEmpty()) {
            return plan;
        }
        Point nearest = tenures.isEmpty() ? point : tenures.get(0).point();
        for (Tenure tenure : tenures) {
            nearest = month.firstHourFrom(tenure.end()) <= 0 ? tenure.point() : nearest;
        }
        Point then = registers.pointAsOf(nearest, month.yearMonth());
        boolean taken = registers.tenures().elsewhere(then).stream().anyMatch(other -> other.runsIn(month));
        return new MeterPlan(point, taken ? List.of() : List.of(new Leg(then, month.allHours())));
    }

    /** Where rows overlap, those of the point's own contract say what its meters are. */
    @Internal
    public static MeterPlan of(Point point, ClockMonth month, List<Tenure> tenures, Predicate<Tenure> counts) {
        List<Leg> legs = new ArrayList<>(1);
        for (boolean own : new boolean[] {true, false}) {
            for (Tenure tenure : tenures) {
                if (own == tenure.contract().id().equals(point.contract())
                        && tenure.runsIn(month)
                        && counts.test(tenure)) {
                    add(legs, tenure.point(), tenure.hoursIn(month));
                }
            }
        }
        return new MeterPlan(point, legs);
    }

    private static void add(List<Leg> legs, Point row, BitSet hours) {
        legs.forEach(leg -> hours.andNot(leg.hours));
        for (Leg leg : legs) {
            if (leg.row.id().equals(row.id())
                    && leg.row.meters().equals(row.meters())
                    && leg.row.checkMeters().equals(row.checkMeters())) {
                leg.hours.or(hours);
                return;
            }
        }
        if (!hours.isEmpty()) {
            legs.add(new Leg(row, hours));
        }
    }

    public MeterPlan within(BitSet some) {
        List<Leg> kept = new ArrayList<>(legs.size());
        for (Leg leg : legs) {
            BitSet hours = (BitSet) leg.hours.clone();
            hours.and(some);
            add(kept, leg.row, hours);
        }
        return new MeterPlan(point, kept);
    }

    public BitSet hours() {
        BitSet all = new BitSet();
        legs.forEach(leg -> all.or(leg.hours));
        return all;
    }

    /** Tells summaries of different plans apart. */
    @Internal
    public String key() {
        StringBuilder key = new StringBuilder(point.id()).append(' ').append(point.sharePct());
        for (Leg leg : legs) {
            key.append(' ').append(leg.row.entry().text("meters"));
            if (!leg.row.checkMeters().isEmpty()) {
                key.append(" or ").append(leg.row.entry().text("check_meters"));
            }
            for (int first = leg.hours.nextSetBit(0);
                    first >= 0;
                    first = leg.hours.nextSetBit(leg.hours.nextClearBit(first))) {
                key.append('@').append(first).append('-').append(leg.hours.nextClearBit(first));
            }
        }
        return key.toString();
    }
}
