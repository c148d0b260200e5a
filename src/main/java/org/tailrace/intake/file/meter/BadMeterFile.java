package org.tailrace.intake.file.meter;

/** A meter file cannot be decoded. The message tells its user why, and what to do. */
public final class BadMeterFile extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int row;

    BadMeterFile(int row, String reason) {
        super(reason);
        this.row = row;
    }

    /** The line of XML or the record of MDEF; 0 for the file as a whole. */
    public int row() {
        return row;
    }
}
