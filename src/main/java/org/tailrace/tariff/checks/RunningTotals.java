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
    /** A real load can well rise all through one morning, and a plant that starts up for twice as long. */
    private static final int LEAST_RISES = 22;

    /** Fewer will do for a pump that seldom runs, whose total is this many times its busiest hour. */
    private static final int FEW_RISES = 6;

    private static final int TOWERING = 20;

    private static final int HOURS_A_STAIR = 12;
    private static final int STAIRS_HIGH = 1_000;

    /** So many wild readings in a row are passed over, if the series then goes on where it was. */
    private static final int LONGEST_GLITCH = 3;

    private static final int WILD = 5;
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
        int[] read = new int[given.cardinality()];
        double[] sizes = new double[read.length];
        for (int at = 0, hour = given.nextSetBit(0); hour >= 0; at++, hour = given.nextSetBit(hour + 1)) {
            read[at] = hour;
            sizes[at] = Math.abs(all[hour]);
        }
        int kept = 0;
        for (int at = 0; at < read.length; at++) {
            int sound = kept == 0 ? at : afterGlitch(sizes, at, sizes[kept - 1]);
            slips += sound > at && !isWild(sizes, at, sound, sizes[kept - 1]) ? sound - at : 0;
            at = sound;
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

    /** Whether some reading strays by several times what the series gains meanwhile. If not, it is the noise of a load. */
    private static boolean isWild(double[] sizes, int from, int sound, double last) {
        for (int at = from; at < sound; at++) {
            if (Math.abs(sizes[at] - last) > WILD * (sizes[sound] - last)) {
                return true;
            }
        }
        return false;
    }

    /**
     * How a series behaves, if it is such a total.
     *
     * @param share of its changes that must be rises, but for restarts and swaps
     */
    static Optional<String> in(double[] values, BitSet given, double share) {
        RunningTotals series = new RunningTotals(values, given);
        return series.judge(share).or(series::forPartOfTheMonth);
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
        boolean many = count >= LEAST_RISES && (count >= 2 * LEAST_RISES || risesInBothHalves());
        if (!many && (count < FEW_RISES || values.length <= LEAST_RISES || values[0] < TOWERING * rises[count - 1])) {
            return Optional.empty();
        }

        double step = 2 * rises[count * 9 / 10];
        sortFalls(step);
        if (swaps > MOST_SWAPS
                || count < LEAST_RISES_A_RESTART * restarts
                || count < share * (count + slips)
                || isARamp(count, step)
                || isAStaircase(rises)) {
            return Optional.empty();
        }
        int drops = restarts + swaps + slips;
        return Optional.of(
                drops > 0
                        ? "only rises, apart from " + Decimals.count(drops, "drop")
                        : glitches > 0 ? "only rises, apart from a few stray hours" : "never falls");
    }

    private boolean risesInBothHalves() {
        double middle = values[values.length / 2];
        return values[0] < middle && middle < values[values.length - 1];
    }

    /** When the day's flow ends, a daily total levels off. A depot that fills up each evening is level only at its base. */
    private boolean isARamp(int rises, double step) {
        double base = Arrays.stream(values).min().orElse(0);
        long level = IntStream.range(1, values.length)
                .filter(at -> values[at] > 2 * base && Math.abs(values[at] - values[at - 1]) < step / 8)
                .count();
        return restarts > MOST_SWAPS && 2 * rises < values.length && 2 * level < restarts;
    }

    /** A steady load that is turned up now and then, by equal steps. Those of a register that is read daily differ. */
    private boolean isAStaircase(double[] rises) {
        return restarts + swaps == 0
                && rises.length * HOURS_A_STAIR < values.length
                && rises[rises.length / 10] == rises[rises.length - 1]
                && values[0] < STAIRS_HIGH * rises[rises.length - 1];
    }

    /** An export that is switched to totals, or back: one end of the month only rises, and towers over the rest. */
    private Optional<String> forPartOfTheMonth() {
        return IntStream.range(1, values.length)
                        .filter(at ->
                                Math.max(values[at], values[at - 1]) > TOWERING * Math.min(values[at], values[at - 1]))
                        .anyMatch(at -> values[at] > values[at - 1]
                                ? towers(at, values.length, 0, at)
                                : towers(0, at, at, values.length))
                ? Optional.of("only rises for part of the month")
                : Optional.empty();
    }

    private boolean towers(int from, int to, int restFrom, int restTo) {
        return IntStream.range(from + 1, to).noneMatch(at -> values[at] < values[at - 1])
                && IntStream.range(from + 1, to)
                                .filter(at -> values[at] > values[at - 1])
                                .count()
                        >= FEW_RISES
                && values[to - 1] - values[from] < values[from]
                && Arrays.stream(values, restFrom, restTo).anyMatch(value -> value > 0)
                && Arrays.stream(values, restFrom, restTo).allMatch(value -> TOWERING * value < values[from]);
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
