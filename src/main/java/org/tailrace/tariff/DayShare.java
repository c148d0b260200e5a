package org.tailrace.tariff;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import org.tailrace.model.Ratio;

/** Some days out of those over which a monthly quantity is spread. */
public record DayShare(int days, int of) {
    public static final DayShare WHOLE = new DayShare(1, 1);

    public Ratio ratio() {
        return isWhole() ? Ratio.of(ONE) : Ratio.of(BigDecimal.valueOf(days), BigDecimal.valueOf(of));
    }

    boolean isWhole() {
        return days == of;
    }

    DayShare plus(DayShare other) {
        return new DayShare(days + other.days, of);
    }

    /** {@code " × 10 ÷ 30 days"}, or nothing for the whole. */
    String factor() {
        return isWhole() ? "" : " × " + days + " ÷ " + of + " days";
    }
}
