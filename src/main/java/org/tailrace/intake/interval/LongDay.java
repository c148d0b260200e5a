package org.tailrace.intake.interval;

import java.time.LocalDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The autumn day of 25 hours. Its first three hours end at 01:00, 01:00 and 02:00 as clocks show it, or at 01:00, 02:00
 * and 02:00 as hour numbers do; or the day is numbered from 1 to 25.
 */
final class LongDay {
    private final ZoneOffsetTransition change;
    private final InstantResolver resolver;
    private final LocalDateTime one;
    private final LocalDateTime two;
    private boolean guessed;

    LongDay(ZoneOffsetTransition change, InstantResolver resolver) {
        this.change = change;
        this.resolver = resolver;
        this.one = change.getDateTimeAfter();
        this.two = change.getDateTimeBefore();
    }

    /** Takes the waiting readings of each id and channel, in the order of the file. */
    void place(List<List<IntervalReading>> given) {
        List<List<IntervalReading>> series = hour25OnlyFills(given)
                ? given.stream()
                        .map(readings -> readings.stream()
                                .filter(reading -> reading.moment().number() != 25)
                                .toList())
                        .toList()
                : given;
        boolean counted = !resolver.hour25IsRepeated()
                && series.stream()
                        .flatMap(List::stream)
                        .anyMatch(reading -> reading.moment().number() == 25)
                && series.stream().noneMatch(LongDay::showsRepeat);
        for (List<IntervalReading> readings : series) {
            if (counted) {
                readings.forEach(reading ->
                        resolver.put(reading, reading.moment().onClock().toInstant(change.getOffsetBefore())));
            } else {
                placeByClock(readings.stream().map(this::onClock).toList());
            }
        }
        if (guessed) {
            resolver.note("on " + one.toLocalDate() + " the clocks go back, and the hours ending " + one.toLocalTime()
                    + " and " + two.toLocalTime()
                    + " are not repeated, so one of the three hours up to then has no value.");
        }
    }

    /** An export with 25 columns may write 0 in the last on this day too. A meter that stood at 0 shows it in hour 24 as well. */
    private boolean hour25OnlyFills(List<List<IntervalReading>> series) {
        List<IntervalReading> spoken = series.stream()
                .flatMap(List::stream)
                .filter(IntervalReading::speaks)
                .toList();
        List<IntervalReading> last = spoken.stream()
                .filter(reading -> reading.moment().number() == 25)
                .toList();
        return !resolver.hour25IsLast()
                && !last.isEmpty()
                && last.stream().allMatch(reading -> reading.units() == 0)
                && spoken.stream()
                        .anyMatch(reading -> reading.moment().number() == (resolver.hour25IsRepeated() ? 2 : 24)
                                && reading.units() != 0
                                && !reading.quantity().channel().sparse());
    }

    /** Some markets call the repeated hour 25, and list it after hour 2. */
    private static boolean showsRepeat(List<IntervalReading> readings) {
        List<Integer> numbers =
                readings.stream().map(reading -> reading.moment().number()).toList();
        return Collections.indexOfSubList(numbers, List.of(2, 25, 3)) >= 0
                || readings.stream()
                        .anyMatch(reading -> reading.isMarkedRepeated()
                                && reading.speaks()
                                && reading.moment().number() == 2);
    }

    private IntervalReading onClock(IntervalReading reading) {
        return reading.moment().number() == 25
                ? reading.at(reading.moment().inHour(two.getHour(), Moment.Mark.SECOND))
                : reading;
    }

    private void placeByClock(List<IntervalReading> readings) {
        Map<LocalDateTime, List<IntervalReading>> byTime = new HashMap<>();
        for (IntervalReading reading : readings) {
            LocalDateTime time = reading.moment().onClock();
            if (!time.isBefore(one) && (resolver.beginning() ? time.isBefore(two) : !time.isAfter(two))) {
                byTime.computeIfAbsent(time, unused -> new ArrayList<>()).add(reading);
            } else if (reading.isMarkedRepeated()) {
                resolver.refuseUnlessFilling(
                        reading, "It is marked as the repeated hour, but that one ends at " + two.toLocalTime() + ".");
            } else {
                resolver.put(reading, time.atZone(reading.zone()).toInstant());
            }
        }
        byTime.replaceAll((time, same) -> same.size() > 2 ? atMostTwo(same) : same);
        List<IntervalReading> atOne = byTime.getOrDefault(one, List.of());
        List<IntervalReading> atTwo = byTime.getOrDefault(two, List.of());
        if (atOne.size() > 1 && atTwo.size() > 1) {
            // Only one of them is truly repeated. The other is a duplicate, or a fault.
            byTime.put(one, withoutDuplicates(atOne));
            byTime.put(two, withoutDuplicates(atTwo));
        }
        boolean oneRepeats = byTime.getOrDefault(one, List.of()).size() > 1
                || atOne.stream().anyMatch(IntervalReading::isMarkedRepeated);
        byTime.forEach((time, same) -> {
            if (same.size() > 2 || (same.size() == 2 && time.equals(two) && oneRepeats)) {
                same.forEach(reading -> resolver.refuse(
                        reading,
                        reading.subject().id() + " has too many values for the hours around " + two
                                + ", when the clocks go back. Only one hour is repeated."));
            } else if (same.size() == 2) {
                placePair(same.get(0), same.get(1));
            } else if (same.size() == 1) {
                placeLone(same.get(0), oneRepeats);
            }
        });
    }

    private static List<IntervalReading> atMostTwo(List<IntervalReading> same) {
        List<IntervalReading> spoken =
                same.stream().filter(IntervalReading::speaks).toList();
        if (spoken.size() <= 2) {
            return spoken;
        }
        List<IntervalReading> distinct = withoutDuplicates(spoken);
        return distinct.size() == 1 ? spoken.subList(0, 2) : distinct;
    }

    private static List<IntervalReading> withoutDuplicates(List<IntervalReading> same) {
        Set<List<Object>> seen = new HashSet<>();
        return same.stream()
                .filter(reading -> reading.speaks() && seen.add(List.of(reading.units(), reading.isMarkedRepeated())))
                .toList();
    }

    private void placePair(IntervalReading first, IntervalReading second) {
        int direction;
        if (first.isMarkedRepeated() != second.isMarkedRepeated()) {
            direction = second.isMarkedRepeated() ? 1 : -1;
        } else if (first.isMarkedRepeated()) {
            List.of(first, second).forEach(reading -> put(reading, true));
            return;
        } else {
            direction = first.row() == second.row() || first.units() == second.units() ? 1 : resolver.direction(first);
        }
        if (direction == 0) {
            List.of(first, second)
                    .forEach(
                            reading -> resolver.refuse(
                                    reading,
                                    reading.moment().onClock() + " occurs twice as the clocks go back, "
                                            + "and the rows are in no order that shows which came first. Sort them by time, add offsets, or mark the second with *."));
            return;
        }
        put(first, direction < 0);
        put(second, direction > 0);
    }

    private void placeLone(IntervalReading reading, boolean oneRepeats) {
        Moment moment = reading.moment();
        boolean atTwo = moment.onClock().equals(two);
        boolean unmarked = moment.mark() == Moment.Mark.NONE;
        // Alone, the time 02:00 is what the clock shows only once, and hour number 2 is the first of its name.
        put(reading, reading.isMarkedRepeated() || (atTwo && (oneRepeats || (unmarked && moment.number() == 0))));
        guessed |= atTwo && !oneRepeats && unmarked && reading.speaks();
    }

    private void put(IntervalReading reading, boolean afterChange) {
        resolver.put(
                reading,
                reading.moment().onClock().toInstant(afterChange ? change.getOffsetAfter() : change.getOffsetBefore()));
    }
}
