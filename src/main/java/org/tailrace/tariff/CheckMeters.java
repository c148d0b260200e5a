package org.tailrace.tariff;

import java.util.BitSet;
import java.util.List;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Internal;
import org.tailrace.model.Measurements;
import org.tailrace.model.Point;
import org.tailrace.model.Readings;
import org.tailrace.tariff.MeterPlan.Leg;

/** When a point is read from its check meters. It follows from the readings, so it ends when the main ones arrive. */
@Internal
public record CheckMeters(Measurements data, ClockMonth month) {
    /**
     * The leg with the hours that are left to its own meters, even if none is; and then, if there are any, the hours in
     * which one of those has no real reading and each check meter has one.
     */
    public List<Leg> divide(Leg leg, Channel channel) {
        if (!channel.metered() || leg.row().checkMeters().isEmpty()) {
            return List.of(leg);
        }
        Point check = leg.row().onCheckMeters();
        BitSet standIn = realHours(check, channel, leg.hours());
        standIn.andNot(realHours(leg.row(), channel, leg.hours()));
        BitSet rest = (BitSet) leg.hours().clone();
        rest.andNot(standIn);
        return standIn.isEmpty() ? List.of(leg) : List.of(new Leg(leg.row(), rest), new Leg(check, standIn));
    }

    /** Of some hours, those in which each of a row's meters has a reading that is no estimate. */
    public BitSet realHours(Point row, Channel channel, BitSet among) {
        BitSet hours = (BitSet) among.clone();
        for (Point.Meter meter : row.readFrom(channel)) {
            Readings readings = data.hourly(meter.id(), channel, month);
            hours.and(readings.givenHours());
            hours.andNot(readings.estimatedHours());
        }
        return hours;
    }
}
