package org.tailrace.tariff.metering;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.NercHolidays;
import org.tailrace.model.Readings;
import org.tailrace.model.Series;

/** Fills the gaps of one month's series from its real readings. An estimate never rests on another. */
final class GapFiller {
    private final ClockMonth month;
    private final Series values;
    private final BitSet real;
    private final Map<Integer, BigDecimal> interpolated = new TreeMap<>();
    private final Map<Integer, BigDecimal> fromLikeDays = new TreeMap<>();

    GapFiller(Readings readings, ClockMonth month, int longestShortGap, int likeDays) {
        this.month = month;
        this.values = readings.orZero();
        this.real = readings.givenHours();
        real.andNot(readings.estimatedHours());
        readings.missingHours().stream().forEach(hour -> {
            int before = real.previousSetBit(hour);
            int after = real.nextSetBit(hour);
            if (before >= 0 && after >= 0 && after - before - 1 <= longestShortGap) {
                BigDecimal weighted = values.at(before)
                        .multiply(BigDecimal.valueOf(after - hour))
                        .add(values.at(after).multiply(BigDecimal.valueOf(hour - before)));
                interpolated.put(hour, mean(weighted, after - before));
            } else {
                List<BigDecimal> like = likeHours(hour, likeDays);
                like.stream().reduce(BigDecimal::add).ifPresent(sum -> fromLikeDays.put(hour, mean(sum, like.size())));
            }
        });
    }

    /** The same clock hour on the nearest working days, or days off; the earlier day on a tie. */
    private List<BigDecimal> likeHours(int hour, int count) {
        LocalDate day = month.day(hour);
        return real.stream()
                .filter(other -> month.clockHourEnding(other) == month.clockHourEnding(hour)
                        && NercHolidays.isDayOff(month.day(other)) == NercHolidays.isDayOff(day))
                .boxed()
                .sorted(comparing(other -> Math.abs(month.day(other).getDayOfMonth() - day.getDayOfMonth())))
                .limit(count)
                .map(values::at)
                .toList();
    }

    /** With no more decimals than the meter's own readings. */
    private static BigDecimal mean(BigDecimal sum, int count) {
        return sum.divide(BigDecimal.valueOf(count), RoundingMode.HALF_UP);
    }

    Map<Integer, BigDecimal> interpolated() {
        return interpolated;
    }

    Map<Integer, BigDecimal> fromLikeDays() {
        return fromLikeDays;
    }
}
