package org.tailrace.tariff.checks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Tells a register's running totals from each hour's energy. A load falls about as often as it rises. A register only
 * rises, until it rolls over, restarts or is swapped.
 */
final class RunningTotals {
    /** A real load can well rise all through one morning. */
    private static final int LEAST_RISES = 22;

    /** The register of a plant with one shift, or of solar panels in winter, still rises in one hour of so many. */
    private static final int MOST_HOURS_A_RISE = 6;

    /** A plant that starts up in fewer steps, and then stops at once, is no daily total. */
    private static final int LEAST_RISES_A_RESTART = 8;

    /** Drops that do not end near zero. A load that has them every day or week is a sawtooth, and no register. */
    private static final int MOST_SWAPS = 3;

    /** Summed quarter hours spread one drop over two hours. */
    private static final int LONGEST_DROP = 2;

    private final int[] hours;
    private final double[] values;
    private int restarts;
    private int swaps;

    /** Falls by about an hour's energy, as after a reading that was estimated too high. */
    private int slips;

    private RunningTotals(double[] all, BitSet given) {
        hours = new int[given.cardinality()];
        values = new double[hours.length];
        for (int at = 0, hour = given.nextSetBit(0); hour >= 0; hour = given.nextSetBit(hour + 1)) {
            hours[at] = hour;
            values[at++] = Math.abs(all[hour]);
        }
    }

    /**
     * How a series behaves, if it is such a total.
     *
     * @param share of its changes that must be rises, leaving out its restarts and swaps
     */
    static Optional<String> in(double[] values, BitSet given, double share) {
        return new RunningTotals(values, given).judge(share);
    }

    private Optional<String> judge(double share) {
        double[] rises = new double[values.length];
        int count = 0;
        int falls = 0;
        for (int at = 1; at < values.length; at++) {
            if (values[at] > values[at - 1]) {
                rises[count++] = (values[at] - values[at - 1]) / (hours[at] - hours[at - 1]);
            }
            falls += values[at] < values[at - 1] ? 1 : 0;
        }
        if (count < LEAST_RISES || count * MOST_HOURS_A_RISE < values.length || count < 2 * falls) {
            return Optional.empty();
        }

        Arrays.sort(rises, 0, count);
        sortFalls(2 * rises[count * 9 / 10]);
        if (swaps > MOST_SWAPS || count < LEAST_RISES_A_RESTART * restarts || count < share * (count + slips)) {
            return Optional.empty();
        }
        int times = restarts + swaps + slips;
        return Optional.of(
                times == 0 ? "never falls" : "only rises, apart from " + times + (times == 1 ? " drop" : " drops"));
    }

    /** {@code step} is more than the register gains in a busy hour. */
    private void sortFalls(double step) {
        int top = 0;
        while (top < values.length) {
            int bottom = top;
            while (bottom + 1 < values.length && values[bottom + 1] < values[bottom]) {
                bottom++;
            }
            if (bottom > top) {
                double gain = step * (hours[bottom] - hours[top]);
                if (bottom - top <= LONGEST_DROP && values[bottom] <= Math.min(gain, values[top] / 2)) {
                    restarts++;
                } else if (bottom - top <= LONGEST_DROP && values[top] - values[bottom] > gain) {
                    swaps++;
                } else {
                    slips += bottom - top;
                }
            }
            top = bottom + 1;
        }
    }
}
