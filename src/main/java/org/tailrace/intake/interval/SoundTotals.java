package org.tailrace.intake.interval;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Leaves out the readings of a register that cannot be true. Each would make a peak that never was. */
final class SoundTotals {
    /** A register that falls back below where it was this long ago has been reset. */
    private static final int LONGEST_SPIKE_MINUTES = 180;

    /** A rise after a standstill has caught up, if it is this much steeper than any other. */
    private static final double CATCHING_UP = 1.25;

    private static final double LEAPING = 1.5;
    private static final int FEW_LEAPS = 5;

    /** Fewer rises do not show how steep the load can be. */
    private static final int TELLING_RISES = 12;

    /**
     * What a register showed at the end of a row's interval.
     *
     * @param minute since 1970
     * @param early whether that is only the start of an interval whose length is still to be inferred
     */
    record Total(long minute, boolean early, long units, boolean estimated, int row, String column) {}

    private SoundTotals() {}

    /** Of readings in the order of time. */
    static List<Total> of(List<Total> all) {
        return withoutStuck(withoutDropouts(withoutSpikes(all)));
    }

    /** The reading after the steepest rise, if that is far above all but a few others. It may be true, so it is only told. */
    static Optional<Total> leap(List<Total> all) {
        List<Integer> steepestFirst = IntStream.range(1, all.size())
                .filter(at -> pace(all, at) > 0)
                .boxed()
                .sorted(comparingDouble(at -> -pace(all, at)))
                .toList();
        return steepestFirst.size() >= TELLING_RISES
                        && pace(all, steepestFirst.get(0)) > LEAPING * pace(all, steepestFirst.get(FEW_LEAPS))
                ? Optional.of(all.get(steepestFirst.get(0)))
                : Optional.empty();
    }

    /** Where a fall only takes back the last rises, either side of it may be wrong, so both go. */
    private static List<Total> withoutSpikes(List<Total> all) {
        List<Total> kept = new ArrayList<>();
        for (Total total : all) {
            int sound = kept.size();
            while (sound > 0
                    && kept.get(sound - 1).units() > total.units()
                    && total.minute() - kept.get(sound - 1).minute() <= LONGEST_SPIKE_MINUTES) {
                sound--;
            }
            if (sound > 0 && sound < kept.size() && kept.get(sound - 1).units() <= total.units()) {
                kept.subList(sound, kept.size()).clear();
            } else {
                kept.add(total);
            }
        }
        return kept;
    }

    /** A logger that loses its meter writes 0 for a while, and then goes on where the register has got to. */
    private static List<Total> withoutDropouts(List<Total> all) {
        List<Total> kept = new ArrayList<>();
        int at = 0;
        while (at < all.size()) {
            int next = at + 1;
            while (next < all.size() && all.get(next).units() == all.get(at).units()) {
                next++;
            }
            long before = kept.isEmpty() ? 0 : kept.get(kept.size() - 1).units();
            if (!(all.get(at).units() < before
                    && next < all.size()
                    && all.get(next).units() >= before)) {
                kept.addAll(all.subList(at, next));
            }
            at = next;
        }
        return kept;
    }

    /** A logger that repeats its last reading puts all the energy of that time into the next interval. */
    private static List<Total> withoutStuck(List<Total> all) {
        double[] running = IntStream.range(2, all.size())
                .filter(at -> pace(all, at) > 0 && pace(all, at - 1) > 0)
                .mapToDouble(at -> pace(all, at))
                .sorted()
                .toArray();
        if (running.length < TELLING_RISES) {
            return all;
        }

        List<Total> kept = new ArrayList<>();
        for (int at = 0; at < all.size(); at++) {
            if (at > 0 && pace(all, at) > CATCHING_UP * running[running.length - 1]) {
                while (kept.size() > 1 && pace(kept, kept.size() - 1) == 0) {
                    kept.remove(kept.size() - 1);
                }
            }
            kept.add(all.get(at));
        }
        return kept;
    }

    /** The rise per minute up to a reading. */
    private static double pace(List<Total> all, int at) {
        return (double) (all.get(at).units() - all.get(at - 1).units())
                / (all.get(at).minute() - all.get(at - 1).minute());
    }
}
