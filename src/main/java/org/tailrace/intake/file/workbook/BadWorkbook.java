package org.tailrace.intake.file.workbook;

/** A workbook cannot be decoded. The message tells its user why, and what to do. */
public final class BadWorkbook extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadWorkbook(String reason) {
        super(reason);
    }

    static BadWorkbook tooLarge(String what) {
        return new BadWorkbook(
                "It is too large to read: " + what + ". Remove what is not input, or save the table as CSV.");
    }

    /** For whatever went wrong within an .xlsx file. */
    static BadWorkbook behind(Throwable failure) {
        return failure instanceof BadWorkbook own
                ? own
                : failure.getCause() == null ? damaged(".xlsx") : behind(failure.getCause());
    }

    /** The extension is empty where either format may be meant. */
    static BadWorkbook damaged(String extension) {
        return new BadWorkbook("It is not a sound " + (extension + " workbook").strip()
                + ". Fetch it again, or open it and save it again, or save it as CSV.");
    }
}
