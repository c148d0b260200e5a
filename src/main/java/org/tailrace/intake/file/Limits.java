package org.tailrace.intake.file;

import org.tailrace.model.Internal;

/** Bounds on input, far above real use, so that a damaged or hostile file is refused quickly. */
public final class Limits {
    public static final int CELL_LENGTH = 4_000;
    static final int ROW_LENGTH = 1_000_000;
    public static final int COLUMNS = 16_384;

    /** From the first hour of a file to its last. */
    public static final int YEARS = 30;

    /** Of payments or of the bank's items, in one load. Every command holds them all in memory. */
    @Internal
    public static final int PAYMENTS = 250_000;

    /** A bank's BAI2 or XML file is read whole. */
    static final long BANK_BYTES = 32L << 20;

    /** The header must be among this many rows. */
    public static final int HEAD_ROWS = 100;

    static final int ARCHIVE_MEMBERS = 20_000;
    static final int ARCHIVE_DEPTH = 3;
    static final long EXPANDED_BYTES = 16L << 30;
    static final int EXPANSION_RATIO = 200;

    /** An archive may always expand to this size, however well it was compressed. */
    static final long SMALL_BYTES = 16L << 20;

    /** A workbook's shared texts are the one thing that must be held in memory. */
    static final long SHARED_TEXT_BYTES = 128L << 20;

    private Limits() {}
}
