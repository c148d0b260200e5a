package org.tailrace.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one file says of one channel of one id in one month. An hour holds a value, says nothing, or is cleared.
 *
 * <p>It is filled while a file is read, and not changed afterwards.
 */
public final class Layer {
    /** Values have at most this many decimals, and lie below {@link #LIMIT}, so that each fits a long. */
    public static final int MAX_DECIMALS = 8;

    public static final BigDecimal LIMIT = BigDecimal.TEN.pow(10);

    public static final long SILENT = Long.MIN_VALUE;
    public static final long CLEARED = Long.MIN_VALUE + 1;

    /**
     * The energy of an interval whose hour its load did not complete.
     *
     * @param start minutes into the month
     * @param units × 10^{@link #MAX_DECIMALS}
     */
    @Internal
    public record Part(int start, int minutes, long units, int row) {}

    private final InputFile file;
    private final long[] units;
    private final int[] rows;
    private int scale;
    private @Nullable Supplier<List<Layer>> quarters;
    private List<Part> parts = List.of();

    /** A layer that says nothing yet. */
    public Layer(InputFile file, int hours) {
        this(file, new long[hours], 0, new int[hours]);
        Arrays.fill(units, SILENT);
    }

    /** Takes over the arrays. */
    public Layer(InputFile file, long[] units, int scale, int[] rows) {
        this.file = file;
        this.units = units;
        this.scale = scale;
        this.rows = rows;
    }

    /** Sets an hour to {@code unscaled} ÷ 10^{@code decimals}, which must keep to the limits above. */
    public void put(int hour, long unscaled, int decimals, int row) {
        if (decimals > scale) {
            long factor = Scaled.factorFor(decimals - scale);
            for (int each = 0; each < units.length; each++) {
                if (hasValue(each)) {
                    units[each] = Math.multiplyExact(units[each], factor);
                }
            }
            scale = decimals;
        }
        units[hour] = decimals == scale ? unscaled : Math.multiplyExact(unscaled, Scaled.factorFor(scale - decimals));
        rows[hour] = row;
    }

    public void put(int hour, BigDecimal value, int row) {
        int decimals = Math.max(0, value.stripTrailingZeros().scale());
        put(hour, value.movePointRight(decimals).longValueExact(), decimals, row);
    }

    public void clear(int hour, int row) {
        units[hour] = CLEARED;
        rows[hour] = row;
    }

    /** Gives it {@link #quarters}, which are unpacked only if a rule asks for them. */
    @Internal
    public Layer withQuarters(Supplier<List<Layer>> unpack) {
        quarters = unpack;
        return this;
    }

    /**
     * The energy of each hour up to a quarter past, half past and a quarter to, where the file's intervals end there.
     * None, if it gave whole hours. Unlike an hour's highest demand, these can be added up over meters.
     */
    @Internal
    public List<Layer> quarters() {
        return quarters == null ? List.of() : quarters.get();
    }

    /** Gives it parts of hours, which later or earlier loads may complete. Such a layer has no quarters. */
    @Internal
    public Layer withParts(List<Part> some) {
        parts = List.copyOf(some);
        return this;
    }

    @Internal
    public List<Part> parts() {
        return parts;
    }

    public InputFile file() {
        return file;
    }

    public int hours() {
        return units.length;
    }

    public int scale() {
        return scale;
    }

    /** The hour's value × 10^scale, or {@link #SILENT} or {@link #CLEARED}. */
    public long units(int hour) {
        return units[hour];
    }

    public boolean speaks(int hour) {
        return units[hour] != SILENT;
    }

    public boolean hasValue(int hour) {
        return units[hour] > CLEARED;
    }

    /** Above {@link #SILENT} are the hours that it speaks of, and above {@link #CLEARED} those with a value. */
    BitSet hoursAbove(long marker) {
        return Series.hoursAbove(units, marker);
    }

    /** Of a layer in which every hour has a value. */
    Series whole() {
        return new Series(units, scale);
    }

    public BigDecimal value(int hour) {
        return BigDecimal.valueOf(units[hour], scale);
    }

    public int row(int hour) {
        return rows[hour];
    }
}
