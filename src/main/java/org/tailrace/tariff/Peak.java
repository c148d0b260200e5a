package org.tailrace.tariff;

import java.math.BigDecimal;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Sourced;

/**
 * The highest demand of one month.
 *
 * @param hour the hour that set it, or -1 if it is a monthly figure
 */
public record Peak(ClockMonth month, BigDecimal kw, int hour, String source) {

    static Peak of(ClockMonth month, Sourced figure) {
        return new Peak(month, figure.value(), -1, figure.source());
    }

    /** {@code in the hour ending 2021-03-04T18:00-06:00}, or {@code in 2021-03}. */
    public String when() {
        return hour < 0 ? "in " + month : "in the hour ending " + month.hourEnding(hour);
    }

    String encode() {
        return kw.toPlainString() + " " + hour + " " + source;
    }

    static Peak decode(ClockMonth month, String summary) {
        String[] parts = summary.split(" ", 3);
        return new Peak(month, new BigDecimal(parts[0]), Integer.parseInt(parts[1]), parts[2]);
    }
}
