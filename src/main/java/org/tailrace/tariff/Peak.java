package org.tailrace.tariff;

import java.math.BigDecimal;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Internal;
import org.tailrace.model.Sourced;

/**
 * The highest demand of one month.
 *
 * @param hour the hour that set it, or -1 if it is a monthly figure
 * @param minutes the length of the interval that set it
 * @param slot which interval of its hour that is, from 0
 */
public record Peak(ClockMonth month, BigDecimal kw, int hour, String source, int minutes, int slot) {

    public Peak(ClockMonth month, BigDecimal kw, int hour, String source) {
        this(month, kw, hour, source, 60, 0);
    }

    static Peak of(ClockMonth month, Sourced figure) {
        return new Peak(month, figure.value(), -1, figure.source());
    }

    /** Another demand in the same interval. */
    @Internal
    public Peak with(BigDecimal otherKw, String otherSource) {
        return new Peak(month, otherKw, hour, otherSource, minutes, slot);
    }

    /** {@code in the hour ending 2021-03-04T18:00-06:00}, or {@code in 2021-03}. */
    public String when() {
        return hour < 0
                ? "in " + month
                : "in the " + (minutes == 60 ? "hour" : minutes + " minutes") + " ending " + end();
    }

    String end() {
        return minutes == 60
                ? month.hourEnding(hour)
                : month.start(hour)
                        .plusMinutes((slot + 1L) * minutes)
                        .toOffsetDateTime()
                        .toString()
                        .replace("Z", "+00:00");
    }

    @Internal
    public String encode() {
        return kw.toPlainString() + " " + hour + " " + minutes + " " + slot + " " + source;
    }

    @Internal
    public static Peak decode(ClockMonth month, String summary) {
        String[] parts = summary.split(" ", 5);
        return new Peak(
                month,
                new BigDecimal(parts[0]),
                Integer.parseInt(parts[1]),
                parts[4],
                Integer.parseInt(parts[2]),
                Integer.parseInt(parts[3]));
    }
}
