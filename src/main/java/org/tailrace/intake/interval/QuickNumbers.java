package org.tailrace.intake.interval;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Digits;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Layer;
import org.tailrace.model.Scaled;

/** Turns the digits of a file's values into units, once the table has said how it reads a number of their shape. */
final class QuickNumbers {
    /** Stands for a value that only {@link RowReader} can judge. */
    static final long ODD = Layer.CLEARED;

    private enum Verdict {
        AS_WRITTEN,
        THOUSANDS,
        REFUSED
    }

    private final InputTable table;
    private final Placeholders placeholders;
    private final @Nullable Verdict[] verdicts = new Verdict[Digits.OTHER];

    QuickNumbers(InputTable table, Placeholders placeholders) {
        this.table = table;
        this.placeholders = placeholders;
    }

    boolean knows(int shape) {
        return verdicts[shape] != null;
    }

    void learn(int shape, String cell, int decimals) {
        try {
            verdicts[shape] = table.numbers().read(cell).scale() == decimals ? Verdict.AS_WRITTEN : Verdict.THOUSANDS;
        } catch (BadCell e) {
            verdicts[shape] = Verdict.REFUSED;
        }
    }

    /** A sum is rounded as a whole, so only a value that stands alone may be. */
    long unitsOf(PreparedRows rows, int at, int shift, boolean mayRound) {
        Verdict verdict = verdicts[rows.shapes[at]];
        if (verdict == Verdict.THOUSANDS) {
            rows.decimals[at] = 0;
        }
        long digits = rows.unscaled[at];
        int exponent = Layer.MAX_DECIMALS + shift - rows.decimals[at];
        if (verdict == null || verdict == Verdict.REFUSED || Math.abs(exponent) > Scaled.MOST_DIGITS) {
            return ODD;
        }
        if (exponent < 0) {
            return mayRound ? TidyHours.rounded(digits, Scaled.tenTo(-exponent)) : ODD;
        }
        return Math.abs(digits) < Scaled.tenTo(Scaled.MOST_DIGITS - exponent) ? digits * Scaled.tenTo(exponent) : ODD;
    }

    /** Shows some of a lane's values, which lie so far apart, to the watch for placeholders. */
    void watch(Lane lane, PreparedRows rows, int first, int count, int apart) {
        int signs = 0;
        for (int at = first; at < first + count * apart; at += apart) {
            long digits = rows.unscaled[at];
            signs += Long.signum(digits);
            double value = digits < 0 ? digits / (double) Scaled.tenTo(rows.decimals[at]) : 0;
            if (value < lane.lowest) {
                lane.lowest = value;
                placeholders.seeNegative(
                        BigDecimal.valueOf(digits, rows.decimals[at]), lane.subject, lane.quantity.channel());
            }
        }
        placeholders.count(lane.quantity.channel(), signs);
    }
}
