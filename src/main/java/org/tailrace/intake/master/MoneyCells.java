package org.tailrace.intake.master;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Decimals;

/** The checks that all rows of money share. */
final class MoneyCells {

    /** A line within a cell that has separators and a date. */
    private static final Pattern ROW_IN_A_CELL =
            Pattern.compile("\\n(?=(?:[^\\n,;|\\t]*[,;|\\t]){2})[^\\n]*?\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}");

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
        if (row.allWritten().stream()
                .anyMatch(cell ->
                        cell.contains("\n") && ROW_IN_A_CELL.matcher(cell).find())) {
            row.fault(
                    "",
                    "A cell holds what look like the next rows, so a quotation mark is stray. Remove it, or double it and quote the whole cell.");
        }
    }
}
