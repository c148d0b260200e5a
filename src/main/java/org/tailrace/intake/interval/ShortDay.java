package org.tailrace.intake.interval;

import java.time.LocalDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import org.tailrace.intake.notation.NamedZone;

/** The spring day of 23 hours. Its second hour ends at 02:00 or at 03:00; or the day is numbered from 1 to 23. */
final class ShortDay {
    private final ZoneOffsetTransition change;
    private final InstantResolver resolver;
    private final LocalDateTime two;
    private final LocalDateTime three;

    ShortDay(ZoneOffsetTransition change, InstantResolver resolver) {
        this.change = change;
        this.resolver = resolver;
        this.two = change.getDateTimeBefore();
        this.three = change.getDateTimeAfter();
    }

    /** Takes the waiting readings of each id and channel. */
    void place(List<List<IntervalReading>> series) {
        LocalDateTime midnight = two.toLocalDate().plusDays(1).atStartOfDay();
        boolean reaches24 = series.stream().anyMatch(readings -> has(readings, midnight, true));
        boolean numbered = series.stream()
                .flatMap(List::stream)
                .anyMatch(reading -> reading.moment().number() > 0);
        // Hours 2 and 3 cannot both be clock hours, unless one is a zero that fills the gap.
        boolean counted = numbered
                && !reaches24
                && series.stream().anyMatch(readings -> {
                    boolean filled = has(readings, midnight, false);
                    return has(readings, two, filled) && has(readings, three, filled);
                });
        if (numbered
                && !counted
                && !reaches24
                && series.stream()
                        .flatMap(List::stream)
                        .anyMatch(
                                reading -> reading.speaks() && reading.moment().number() > 3)) {
            resolver.note(
                    "on " + two.toLocalDate()
                            + " the clocks go forward. Its hour numbers were read as clock hours, and not as a count from 1 to 23.");
        }
        for (List<IntervalReading> readings : series) {
            boolean secondHourIsReal = has(readings, two, true) || has(readings, three, true);
            readings.forEach(reading -> place(reading, counted, secondHourIsReal));
        }
    }

    private void place(IntervalReading reading, boolean counted, boolean secondHourIsReal) {
        LocalDateTime time = reading.moment().onClock();
        boolean skipped =
                !counted && time.isBefore(three) && (resolver.beginning() ? !time.isBefore(two) : time.isAfter(two));
        if (skipped || reading.isMarkedRepeated() || reading.moment().number() > (counted ? 23 : 24)) {
            resolver.refuseUnlessFilling(
                    reading,
                    "There is no such hour on " + two.toLocalDate() + ", when the clocks go forward. "
                            + "If the rest of that hour is absent, this row is mislabelled: correct its time. If the file keeps standard time all year, say so, as in "
                            + NamedZone.optionForStandard(reading.zone()) + ".");
        } else if (counted) {
            resolver.put(reading, time.toInstant(change.getOffsetBefore()));
        } else if (!(reading.units() == 0
                && secondHourIsReal
                && !resolver.beginning()
                && (time.equals(two) || time.equals(three)))) {
            resolver.put(reading, time.atZone(reading.zone()).toInstant());
        }
    }

    private static boolean has(List<IntervalReading> readings, LocalDateTime time, boolean otherThanZero) {
        return readings.stream()
                .anyMatch(reading -> reading.speaks()
                        && reading.moment().onClock().equals(time)
                        && !(otherThanZero && reading.units() == 0));
    }
}
