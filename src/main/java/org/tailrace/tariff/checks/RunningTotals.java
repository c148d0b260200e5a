package org.tailrace.tariff.checks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tailrace.model.Decimals;

/**
 * Tells a register's running totals from each hour's energy. A load falls about as often as it rises. A register only
 * rises, until it rolls over, restarts or is swapped.
 */
final class RunningTotals {
    /** A real load can well rise all through one morning. */
    private static final int LEAST_RISES = 22;

    /** Fewer will do for a pump that seldom runs, whose total is this many times its busiest hour. */
    private static final int FEW_RISES = 6;

    private static final int TOWERING = 20;

    private static final int HOURS_A_STAIR = 12;
    private static final int STAIRS_HIGH = 1_000;

    /** So many wild readings in a row are passed over, if the series then goes on where it was. */
    private static final int LONGEST_GLITCH = 3;

    private static final double MOST_GLITCHES = 0.25;

    /** A plant that starts up in fewer steps, and then stops at once, is no daily total. */
    private static final int LEAST_RISES_A_RESTART = 8;

    /** Drops that do not end near zero. A load that has them every day or week is a sawtooth, and no register. */
    private static final int MOST_SWAPS = 3;

    /** Summed quarter hours spread one drop over two hours. */
    private static final int LONGEST_DROP = 2;

    private final int[] hours;
    private final double[] values;
    private final int glitches;
    private int restarts;
    private int swaps;

    /** Falls by about an hour's energy, or in several steps, as a load's are. */
    private int slips;

    private RunningTotals(double[] all, BitSet given) {
        int[] read = given.stream().toArray();
        double[] sizes =
                Arrays.stream(read).mapToDouble(hour -> Math.abs(all[hour])).toArray();
        int kept = 0;
        for (int at = 0; at < read.length; at++) {
            at = kept == 0 ? at : afterGlitch(sizes, at, sizes[kept - 1]);
            read[kept] = read[at];
            sizes[kept++] = sizes[at];
        }
        hours = Arrays.copyOf(read, kept);
        values = Arrays.copyOf(sizes, kept);
        glitches = read.length - kept;
    }

    /** The first reading from here on that lies between its neighbours, or else is not below the last; or this one, if none is soon. */
    private static int afterGlitch(double[] sizes, int from, double last) {
        int recovered = -1;
        for (int at = from; at <= from + LONGEST_GLITCH && at + 1 < sizes.length; at++) {
            if (last <= sizes[at] && sizes[at] <= sizes[at + 1]) {
                return at;
            }
            recovered = recovered < 0 && last <= sizes[at] ? at : recovered;
        }
        return Math.max(from, recovered);
    }

    /**
     * How a series behaves, if it is such a total.
     *
     * @param share of its changes that must be rises, but for restarts and swaps
     */
    static Optional<String> in(double[] values, BitSet given, double share) {
        return new RunningTotals(values, given).judge(share);
    }

    private Optional<String> judge(double share) {
        if (glitches > MOST_GLITCHES * (values.length + glitches)) {
            return Optional.empty();
        }
        double[] rises = IntStream.range(1, values.length)
                .filter(at -> values[at] > values[at - 1])
                .mapToDouble(at -> (values[at] - values[at - 1]) / (hours[at] - hours[at - 1]))
                .sorted()
                .toArray();
        int count = rises.length;
        if (count < FEW_RISES
                || (count < LEAST_RISES && (values.length <= LEAST_RISES || values[0] < TOWERING * rises[count - 1]))) {
            return Optional.empty();
        }

        double step = 2 * rises[count * 9 / 10];
        sortFalls(step);
        if (swaps > MOST_SWAPS
                || count < LEAST_RISES_A_RESTART * restarts
                || count < share * (count + slips)
                || isARamp(count, step)
                || isAStaircase(count, rises[count - 1])) {
            return Optional.empty();
        }
        int drops = restarts + swaps + slips;
        return Optional.of(
                drops > 0
                        ? "only rises, apart from " + Decimals.count(drops, "drop")
                        : glitches > 0 ? "only rises, apart from a few stray hours" : "never falls");
    }

    /** When the day's flow ends, a daily total levels off. A depot that fills up each evening is level only at its base. */
    private boolean isARamp(int rises, double step) {
        double base = Arrays.stream(values).min().orElse(0);
        long level = IntStream.range(1, values.length)
                .filter(at -> values[at] > 2 * base && Math.abs(values[at] - values[at - 1]) < step / 8)
                .count();
        return restarts > MOST_SWAPS && 2 * rises < values.length && 2 * level < restarts;
    }

    /** A steady load that is turned up now and then rises in single hours, and by far more of its size than a total does. */
    private boolean isAStaircase(int rises, double steepest) {
        return restarts + swaps == 0
                && rises * HOURS_A_STAIR < values.length
                && values[0] < STAIRS_HIGH * steepest
                && IntStream.range(2, values.length)
                        .noneMatch(at -> values[at] > values[at - 1] && values[at - 1] > values[at - 2]);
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
