package org.tailrace.intake.master;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Pattern;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Decimals;

/** The checks that all rows of money share. */
final class MoneyCells {

    /** A line within a cell that has separators and a date. */
    private static final Pattern ROW_IN_A_CELL =
            Pattern.compile("\\n(?=(?:[^\\n,;|\\t]*[,;|\\t]){2})[^\\n]*?\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}");

    private static final Pattern SEPARATED_DATE =
            Pattern.compile("[,;|\\t]\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}[,;|\\t\\n]");

    private MoneyCells() {}

    static String cents(String cell) {
        BigDecimal amount = new BigDecimal(cell);
        // A spreadsheet's own sums can be off in the tenth decimal.
        BigDecimal rounded = amount.setScale(2, RoundingMode.HALF_UP);
        if (amount.setScale(6, RoundingMode.HALF_UP).compareTo(rounded) != 0) {
            throw BadCell.expected("dollars and whole cents", cell);
        }
        return Decimals.plain(rounded);
    }

    /** Two stray quotation marks are good CSV, and make one cell of all the rows between them. */
    static void refuseSwallowedRows(ParsedRow row) {
        List<String> cells = row.allWritten();
        if (cells.stream()
                .anyMatch(cell ->
                        cell.contains("\n") && (ROW_IN_A_CELL.matcher(cell).find() || spansARow(cell, cells.size())))) {
            row.fault(
                    "",
                    "A cell holds what look like the next rows, so a quotation mark is stray. Remove it, or double it and quote the whole cell.");
        }
    }

    /** From a middle column to the same one of the next row, a cell takes in a date and a whole row's separators. */
    private static boolean spansARow(String cell, int width) {
        return SEPARATED_DATE.matcher(cell).find() && cell.split("[,;|\\t]", -1).length >= width;
    }
}
