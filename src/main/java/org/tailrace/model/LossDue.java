package org.tailrace.model;

import java.time.YearMonth;
import java.util.SortedMap;

/**
 * Real power losses that a customer must return in a month. Once its schedule or its invoice is issued, it is fixed.
 *
 * @param energyMonth the month in which the energy flowed, whose run issues the schedule
 * @param scheduled whether an hour-by-hour schedule was issued for it
 * @param counted by energy month, the losses in MWh that this figure took into account: its own month's, and the new
 *     figure of each earlier month that had changed
 */
public record LossDue(
        YearMonth dueMonth, YearMonth energyMonth, long mwh, boolean scheduled, SortedMap<YearMonth, Long> counted) {

    /** The code of the notice that a schedule still lacks its inputs. */
    public static final String NO_SCHEDULE_YET = "no-loss-schedule";

    /** The return schedule: whole MWh, spread evenly. */
    public long mwhInHour(int hour, int hoursInMonth) {
        return mwh * (hour + 1) / hoursInMonth - mwh * hour / hoursInMonth;
    }
}
