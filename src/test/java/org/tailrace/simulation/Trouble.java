package org.tailrace.simulation;

import java.util.Random;

/** What goes wrong while a move's first command is being given. */
enum Trouble {
    NONE,
    /** One connection to the store is cut, at some statement that writes. */
    CUT,
    /** From some statement on nothing can be written, not even the failure, as after a kill. */
    KILL,
    /** No folder can be written. */
    UNWRITABLE,
    /** Another command starts at the same instant. */
    RIVAL;

    static Trouble pick(Random dice) {
        return dice.nextInt(3) == 0 ? values()[1 + dice.nextInt(values().length - 1)] : NONE;
    }
}
