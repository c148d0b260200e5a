package org.tailrace.intake.interval;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.BillingArea;
import org.tailrace.model.HourlyColumn;

/** Gives each reading its instant. Those near a change of the clocks wait until the whole file has been seen. */
final class InstantResolver {
    /** The readings of a day that may stand for each other's hours: those of one series, one part of the hour and one tag. */
    private record Day(String id, HourlyColumn channel, ZoneOffsetTransition change, int into, int tag) {}

    private record ZonedDay(ZoneId zone, LocalDate date) {}

    /** Which way the rows of one id run. */
    static final class RowOrder {
        private long last;
        private int row;
        private int forward;
        private int backward;
        private int lateMidnight;

        /** {@code time} is as {@link Moment#minuteOnClock} gives it. */
        void add(int next, long time) {
            if (row != 0 && next != row) {
                forward += time > last ? 1 : 0;
                backward += time < last ? 1 : 0;
                if (lateMidnight == 0
                        && last - time >= 23 * 60
                        && last - time < TimeOfDay.DAY
                        && time % TimeOfDay.DAY == 0) {
                    lateMidnight = next;
                }
            }
            last = time;
            row = next;
        }

        /** The same for all rows up to one, each of which is later than the one before. */
        void addRising(int upTo, long time) {
            forward += upTo - row;
            last = time;
            row = upTo;
        }

        /** 1 forward, -1 backward, 0 neither. */
        int direction() {
            return forward >= 3 * backward ? 1 : backward > 1 && backward > 3 * forward ? -1 : 0;
        }
    }

    private final InputTable table;
    private final TimeColumns times;
    private final MomentParser moments;
    private final OpenSeries open;
    private final Map<String, RowOrder> orders = new LinkedHashMap<>();
    private final Map<List<Object>, Lane> lanes = new LinkedHashMap<>();
    private final Map<ZonedDay, Optional<ZoneOffsetTransition>> changes = new HashMap<>();
    private final Map<Day, List<IntervalReading>> waiting = new LinkedHashMap<>();

    InstantResolver(InputTable table, TimeColumns times, MomentParser moments, OpenSeries open) {
        this.moments = moments;
        this.table = table;
        this.times = times;
        this.open = open;
    }

    Lane lane(IdDirectory.Subject subject, Quantity quantity) {
        return lanes.computeIfAbsent(
                List.of(subject.id(), quantity),
                unused -> new Lane(
                        subject,
                        quantity,
                        orders.computeIfAbsent(subject.id(), id -> new RowOrder()),
                        open.paceOf(subject.id())));
    }

    /** The quantities that had a value. */
    List<Quantity> quantities() {
        return lanes.values().stream()
                .filter(lane -> lane.spoke)
                .map(lane -> lane.quantity)
                .distinct()
                .toList();
    }

    /** Empty if that depends on the file's other rows, or the clock has no such time. */
    Optional<OpenSeries.Place> placeOf(Moment moment, BillingArea area) {
        ZoneId zone = moment.zoneIn(area);
        return changeAround(moment, zone) != null || isExtraHour(moment, zone)
                ? Optional.empty()
                : Optional.of(
                        open.placeOf(area, moment, moment.onClock().atZone(zone).toInstant(), beginning()));
    }

    private @Nullable ZoneOffsetTransition changeAround(Moment moment, ZoneId zone) {
        ZoneOffsetTransition change = zone instanceof ZoneOffset
                ? null
                : changeOn(new ZonedDay(zone, moment.local().toLocalDate()));
        return change != null && (moment.number() > 0 || isAround(moment.local(), change)) ? change : null;
    }

    private static boolean isExtraHour(Moment moment, ZoneId zone) {
        return moment.number() == 25
                || (moment.mark() == Moment.Mark.SECOND && (moment.number() > 0 || !(zone instanceof ZoneOffset)));
    }

    void place(IntervalReading reading) {
        Moment moment = reading.moment();
        ZoneId zone = reading.zone();
        reading.lane().order.add(reading.row(), moment.minuteOnClock());
        reading.lane().spoke |= reading.speaks();
        ZoneOffsetTransition change = changeAround(moment, zone);
        if (change != null) {
            waiting.computeIfAbsent(
                            new Day(
                                    reading.subject().id(),
                                    reading.quantity().channel(),
                                    change,
                                    moment.into(),
                                    table.profile().says("repeats", "add") ? reading.tag() : 0),
                            unused -> new ArrayList<>())
                    .add(reading);
            open.expectMore(reading, change.getInstant());
        } else if (isExtraHour(moment, zone)) {
            refuseUnlessFilling(
                    reading,
                    moment.local().toLocalDate()
                            + " has no repeated or 25th hour on this clock. Give the right --zone; or, if the value only fills the cell, name it in a profile's `missing`.");
        } else {
            put(reading, moment.onClock().atZone(zone).toInstant());
        }
    }

    private @Nullable ZoneOffsetTransition changeOn(ZonedDay day) {
        return changes.computeIfAbsent(
                        day,
                        unused -> Optional.ofNullable(day.zone()
                                        .getRules()
                                        .nextTransition(day.date()
                                                .atStartOfDay(day.zone())
                                                .toInstant()))
                                .filter(change ->
                                        change.getDateTimeBefore().toLocalDate().equals(day.date())))
                .orElse(null);
    }

    private static boolean isAround(LocalDateTime time, ZoneOffsetTransition change) {
        return change.getDateTimeBefore().compareTo(time)
                        * Integer.signum(change.getDateTimeAfter().compareTo(time))
                <= 0;
    }

    void finish() {
        Map<ZoneOffsetTransition, List<List<IntervalReading>>> byChange = new LinkedHashMap<>();
        waiting.forEach((day, readings) -> byChange.computeIfAbsent(day.change(), unused -> new ArrayList<>())
                .add(readings));
        byChange.forEach((change, series) -> {
            if (change.isGap()) {
                new ShortDay(change, this).place(series);
            } else {
                new LongDay(change, this).place(series);
            }
        });
        orders.values().stream()
                .filter(order -> order.lateMidnight > 0
                        && order.direction() > 0
                        && !beginning()
                        && !table.profile().says("midnight", "next-date"))
                .forEach(order -> table.fault(
                        order.lateMidnight,
                        times.heading(),
                        "00:00 follows 23:00 of the same date, so it seems to end that day and not the one before. "
                                + "If so, put `midnight = same-date` in a profile; if not, `midnight = next-date`."));
    }

    /** Whether a time marks the start of its interval. A numbered hour is always placed by its end. */
    boolean beginning() {
        return times.beginning() && !moments.numbered();
    }

    boolean hour25IsRepeated() {
        return table.profile().says("hour-25", "repeated");
    }

    boolean hour25IsLast() {
        return table.profile().says("hour-25", "last");
    }

    /** 1 if the rows of this reading's id run forward in time, -1 if backward, 0 if in no order. */
    int direction(IntervalReading reading) {
        return reading.lane().order.direction();
    }

    void put(IntervalReading reading, Instant time) {
        open.put(
                reading.lane(),
                open.placeOf(reading.area(), reading.moment(), time, beginning()),
                reading.units(),
                reading.estimated(),
                reading.tag(),
                reading.row(),
                reading.column());
    }

    /** A table with a place for every hour is often filled with zeros where there is none. */
    void refuseUnlessFilling(IntervalReading reading, String reason) {
        if (reading.speaks() && reading.units() != 0) {
            refuse(reading, reason);
        }
    }

    void refuse(IntervalReading reading, String reason) {
        table.fault(reading.row(), times.across().isEmpty() ? times.heading() : reading.column(), reason);
    }

    void note(String text) {
        table.note(text);
    }
}
