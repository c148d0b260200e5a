package org.tailrace.intake.notation;

import org.tailrace.model.Internal;
import org.tailrace.model.Scaled;

/**
 * Reads the commonest ways of writing a number straight from bytes. It does not decide which mark is the decimal one:
 * {@link Numbers} does, and its verdict on one cell holds for all of the same shape.
 */
@Internal
public final class Digits {
    /** The shapes. */
    public static final int BLANK = 0;

    public static final int WHOLE = 1;
    public static final int DECIMAL_POINT = 2;
    public static final int DECIMAL_COMMA = 3;

    /** 1.234 */
    public static final int POINT_OR_THOUSANDS = 4;

    /** 1,234 */
    public static final int COMMA_OR_THOUSANDS = 5;

    /** Anything else, and the likes of -999, which may stand for no value. */
    public static final int OTHER = 6;

    private long unscaled;
    private int decimals;
    private int count;

    /** The last number's digits, with its sign. */
    public long unscaled() {
        return unscaled;
    }

    /** How many of them are decimals, unless its mark separates thousands. */
    public int decimals() {
        return decimals;
    }

    /** Returns the cell's shape. */
    public int read(byte[] bytes, int from, int to) {
        unscaled = 0;
        decimals = 0;
        count = 0;
        if (from == to) {
            return BLANK;
        }
        int first = bytes[from] == '-' ? from + 1 : from;
        int at = run(bytes, first, to);
        if (count == 0) {
            return OTHER;
        }
        int whole = count;
        int shape = at == to ? WHOLE : marked(bytes, at, to, whole <= 3 && bytes[first] != '0');
        if (count > Scaled.MOST_DIGITS) {
            return OTHER;
        }
        if (first > from) {
            if (bytes[first] == '0'
                    ? whole > 1
                    : bytes[first] == '9' && count >= 3 && unscaled / Scaled.tenTo(count - 3) == 999) {
                return OTHER;
            }
            unscaled = -unscaled;
        }
        return shape;
    }

    private int marked(byte[] bytes, int from, int to, boolean mayBeGrouped) {
        byte firstMark = bytes[from];
        for (int mark = from; bytes[mark] == '.' || bytes[mark] == ','; ) {
            int end = run(bytes, mark + 1, to);
            boolean point = bytes[mark] == '.';
            boolean group = mayBeGrouped && end - mark == 4 && bytes[mark] == firstMark;
            decimals = end - mark - 1;
            if (end < to && group) {
                mark = end;
            } else if (end < to || decimals == 0) {
                return OTHER;
            } else if (mark == from && group) {
                return point ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS;
            } else if (mark == from || bytes[mark] != firstMark) {
                return point ? DECIMAL_POINT : DECIMAL_COMMA;
            } else {
                decimals = 0;
                return !group ? OTHER : point ? DECIMAL_COMMA : DECIMAL_POINT;
            }
        }
        return OTHER;
    }

    /** Takes in a run of digits, and returns its end. */
    private int run(byte[] bytes, int from, int to) {
        long value = unscaled;
        int at = from;
        for (; at < to && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
            value = value * 10 + (bytes[at] - '0');
        }
        unscaled = value;
        count += at - from;
        return at;
    }
}
