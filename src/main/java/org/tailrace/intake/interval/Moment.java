package org.tailrace.intake.interval;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.BillingArea;

/**
 * When a reading was taken, as its row says.
 *
 * @param local for a numbered hour, the start of its day
 * @param zone null if it is on its area's clock
 * @param number the hour of the day, counted from 1; 0 if the row gives a time instead
 * @param into how many minutes into a numbered hour its interval begins
 * @param minutes the length of its interval; 0 if the row does not say
 */
record Moment(LocalDateTime local, @Nullable ZoneId zone, int number, Mark mark, int into, int minutes) {
    Moment(LocalDateTime local, @Nullable ZoneId zone, int number, Mark mark) {
        this(local, zone, number, mark, 0, number > 0 ? 60 : 0);
    }

    /** What a row says of being the repeated hour of the long day. */
    enum Mark {
        NONE,
        FIRST,
        SECOND
    }

    ZoneId zoneIn(BillingArea area) {
        return zone == null ? area.clock() : zone;
    }

    /** What the clock shows, with hour 3 ending at 03:00. */
    LocalDateTime onClock() {
        return local.plusHours(number);
    }

    long minuteOnClock() {
        return local.toEpochSecond(ZoneOffset.UTC) / 60 + 60L * number;
    }

    Moment on(@Nullable ZoneId clock) {
        return new Moment(local, clock, number, mark, into, minutes);
    }

    Moment inHour(int hour, Mark repeat) {
        return new Moment(local, zone, hour, repeat, into, minutes);
    }

    Moment lasting(int length, int intoHour) {
        return new Moment(local, zone, number, mark, intoHour, length);
    }

    /** The interval that begins so many minutes into this day, by the count of its hours. */
    Moment ofDay(int start, int length, Mark repeat) {
        return new Moment(local, zone, start / 60 + 1, repeat, start % 60, length);
    }
}
