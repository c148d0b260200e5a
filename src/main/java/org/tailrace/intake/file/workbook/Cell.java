package org.tailrace.intake.file.workbook;

import org.tailrace.intake.notation.Words;

/**
 * What a cell holds, and how far that can be trusted.
 *
 * @param unit one that its format writes beside its number
 * @param shown the number that its format shows, if that divides it by thousands; else empty
 */
public record Cell(String text, Kind kind, String unit, String shown) {
    static final Cell BLANK = new Cell("", Kind.VALUE);

    public enum Kind {
        VALUE,
        /** A formula's result, which the workbook says may be out of date. */
        STALE,
        /** A formula with no result, or with only a stand-in for one. */
        UNCALCULATED,
        ERROR,
        /** A value that a merged range hides behind another. */
        COVERED
    }

    public Cell(String text, Kind kind) {
        this(text, kind, "", "");
    }

    /** An error that a program has copied as text is an error still. */
    static Cell of(String text) {
        return new Cell(
                text,
                text.startsWith("#") && Words.SPREADSHEET_ERROR.matcher(text).matches() ? Kind.ERROR : Kind.VALUE);
    }

    static Cell uncalculated(String formula) {
        return new Cell("=" + formula.substring(0, Math.min(formula.length(), 60)), Kind.UNCALCULATED);
    }

    Cell stale() {
        return kind == Kind.VALUE ? new Cell(text, Kind.STALE, unit, shown) : this;
    }

    boolean isBlank() {
        return text.isBlank();
    }
}
