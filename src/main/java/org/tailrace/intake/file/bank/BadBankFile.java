package org.tailrace.intake.file.bank;

/** A bank's file is damaged, or its totals do not agree. */
public final class BadBankFile extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final int row;

    BadBankFile(int row, String fault) {
        super(fault + " Ask the bank for the file again.");
        this.row = row;
    }

    /** 0 for the file as a whole. */
    public int row() {
        return row;
    }
}
