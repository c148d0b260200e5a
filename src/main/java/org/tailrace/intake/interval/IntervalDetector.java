package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/** Judges from a file's times how long its intervals are, where its rows do not say. */
final class IntervalDetector {
    /** Fewer rows than this do not show their length. */
    static final int TELLING = 3;

    /** The rows of one id. */
    private static final class Pace {
        private int minutes = 60;
        private int rows;
        private int lastRow;
        private int lastMinute = -1;
    }

    private final Map<String, Pace> paces = new HashMap<>();
    private int shortest = 60;
    private boolean telling;

    /** Takes note of a row so many minutes into its month. */
    void see(IntervalReading reading, int minute) {
        Pace pace = paces.computeIfAbsent(reading.subject().id(), unused -> new Pace());
        pace.minutes = SeriesBuilder.commonInterval(pace.minutes, minute);
        pace.rows += reading.row() == pace.lastRow || minute == pace.lastMinute ? 0 : 1;
        pace.lastRow = reading.row();
        pace.lastMinute = minute;
        shortest = Math.min(shortest, pace.minutes);
        telling |= pace.rows >= TELLING;
    }

    /** Whether some id has rows enough to show the file's pace. */
    boolean isTelling() {
        return telling;
    }

    /** Among shorter intervals, a channel that is steadily on the hour is hourly, and a stray value is not. */
    int lengthIn(SeriesBuilder series, int minutesOfMonth) {
        if (series.pace() < 60) {
            return minutesOfMonth;
        }
        if (series.stated() || series.values() >= TELLING) {
            return 60;
        }
        Pace pace = requireNonNull(paces.get(series.key().id()));
        return pace.rows < TELLING ? shortest : pace.minutes;
    }
}
