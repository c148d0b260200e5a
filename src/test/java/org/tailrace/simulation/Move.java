package org.tailrace.simulation;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Something that happens in an office. To add one, write a method that gives its {@link Command} to the office, and list
 * it in its group. It then meets every other move, every {@link Trouble} and every check.
 *
 * @param weight how often it happens, against the others
 */
record Move(int weight, BiConsumer<Office, Random> play) {

    static List<Move> all() {
        return Stream.of(
                        InputMoves.ALL,
                        ExportMoves.ALL,
                        BillingMoves.ALL,
                        FinanceMoves.ALL,
                        CashMoves.ALL,
                        OperatorMoves.ALL,
                        ConsoleMoves.ALL,
                        QuestionMoves.ALL)
                .flatMap(List::stream)
                .toList();
    }

    /** What happens every month, in this order, with the other moves in between. */
    static List<Move> monthEnd() {
        return List.of(
                new Move(0, (office, dice) -> office.turnTheMonth()),
                new Move(0, InputMoves::deliverTheMonth),
                new Move(0, BillingMoves::billTheMonth));
    }
}
