package org.tailrace.intake.interval;

import java.util.HashMap;
import java.util.Map;

/** Judges from a file's times how long its intervals are, where its rows do not say. */
final class IntervalDetector {
    /** Fewer rows than this do not show their length. */
    static final int TELLING = 3;

    /** The rows of one id. */
    static final class Pace {
        private int minutes = 60;
        private int rows;
        private int lastRow;
        private int lastMinute = -1;
    }

    private final Map<String, Pace> paces = new HashMap<>();
    private int shortest = 60;
    private boolean telling;

    Pace paceOf(String id) {
        return paces.computeIfAbsent(id, unused -> new Pace());
    }

    /** Takes note of a row so many minutes into its month. */
    void see(Pace pace, int row, int minute) {
        if (row == pace.lastRow && minute == pace.lastMinute) {
            return;
        }
        pace.minutes = SeriesBuilder.commonInterval(pace.minutes, minute);
        pace.rows += row == pace.lastRow || minute == pace.lastMinute ? 0 : 1;
        pace.lastRow = row;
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
        Pace pace = paceOf(series.key().id());
        return pace.rows < TELLING ? shortest : pace.minutes;
    }
}
