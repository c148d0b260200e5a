package org.tailrace.simulation;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/** The steps of one office's year or two. Each has dice of its own, so that leaving one out changes the others little. */
record History(long seed, List<Step> steps) {

    record Step(Move move, Trouble trouble, long dice) {}

    /** {@code diary} has every command up to the one that broke a promise. */
    record Failure(History history, Throwable cause, List<String> diary) {

        /** Each check begins its words with the promise that it holds. */
        String promise() {
            return String.valueOf(cause.getMessage()).strip().split("[:\\]\n]", 2)[0];
        }

        String report() {
            StringWriter trace = new StringWriter();
            cause.printStackTrace(new PrintWriter(trace));
            return "Seed " + history.seed + " fails. Its history, shortened to " + history.steps.size() + " steps:\n  "
                    + String.join("\n  ", diary) + "\n" + (cause instanceof AssertionError ? cause.getMessage() : trace)
                    + "\nPlay it again with -Dtest=SimulatedOfficeTest -Dseeds=" + history.seed;
        }
    }

    static History of(long seed) {
        Random dice = new Random(new SplittableRandom(seed).nextLong());
        List<Step> steps = new ArrayList<>();
        int months = dice.nextInt(20) == 0 ? 24 : 12;
        int busiest = 4 * (1 + dice.nextInt(3));
        // Each office has habits: it makes some moves often, and some never.
        List<Move> usual = Move.all().stream()
                .flatMap(move -> Collections.nCopies(move.weight() * dice.nextInt(3), move).stream())
                .toList();
        for (int month = 0; month < months; month++) {
            List<Move> moves = new ArrayList<>(Move.monthEnd());
            for (int more = dice.nextInt(busiest); more > 0; more--) {
                moves.add(1 + dice.nextInt(moves.size()), usual.get(dice.nextInt(usual.size())));
            }
            moves.forEach(move -> steps.add(new Step(move, Trouble.pick(dice), dice.nextLong())));
        }
        return new History(seed, steps);
    }

    /** {@code diary} gets a line for each command. */
    Optional<Failure> play(List<String> diary) {
        int played = 0;
        try (Office office = new Office(new Random(seed), diary)) {
            office.insist(Command.of("otto", List.of("policy", "first-number.swpa", office.firstNumber)));
            InputMoves.openTheBooks(office);
            for (Step step : steps) {
                played++;
                office.play(step.move, step.trouble, new Random(step.dice));
            }
            office.play(YearEnd.SETTLE, Trouble.NONE, new Random(seed));
            return Optional.empty();
        } catch (AssertionError | RuntimeException e) {
            return Optional.of(new Failure(new History(seed, steps.subList(0, played)), e, diary));
        }
    }

    /** Leaves out ever shorter stretches, for as long as the same promise is still broken. */
    Failure shortened(Failure first, int replays) {
        Failure shortest = first;
        int left = replays;
        for (int length = first.history.steps.size() / 2; length >= 1; length /= 2) {
            for (int end = shortest.history.steps.size(); end > 0 && left > 0; end -= length, left--) {
                List<Step> fewer = new ArrayList<>(shortest.history.steps);
                fewer.subList(Math.min(fewer.size(), Math.max(0, end - length)), Math.min(fewer.size(), end))
                        .clear();
                shortest = new History(seed, fewer)
                        .play(new ArrayList<>())
                        .filter(next -> next.promise().equals(first.promise()))
                        .orElse(shortest);
            }
        }
        return shortest;
    }
}
