package org.tailrace.intake.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Scaled;

/** The words and numbers that stand for no value in one table: the usual ones, and those of its profile and titles. */
public final class MissingMarks {
    private static final Pattern PLAIN = Pattern.compile("-?\\d{1,18}(\\.\\d{1,18})?");

    private final List<String> words;
    private final List<BigDecimal> values;
    private final long[] digits;

    MissingMarks(List<String> words) {
        this.words = words;
        this.values = words.stream()
                .filter(PLAIN.asMatchPredicate())
                .map(BigDecimal::new)
                .toList();
        this.digits = words.stream()
                .map(word -> word.replaceAll("\\D", ""))
                .filter(figures -> !figures.isEmpty() && figures.length() <= Scaled.MOST_DIGITS)
                .mapToLong(figures -> significant(Long.parseLong(figures)))
                .toArray();
    }

    public List<String> words() {
        return words;
    }

    /** By its spelling alone, so that it may be asked of any cell. */
    boolean isSpelt(String cell) {
        return Words.isMissing(cell)
                || (!words.isEmpty()
                        && words.stream()
                                .anyMatch(word -> cell.equalsIgnoreCase(word)
                                        || (cell.startsWith(word)
                                                && cell.substring(word.length()).matches("\\.0+"))));
    }

    /** A spreadsheet dresses 99999 as it does any other number, with thousands and a decimal comma. */
    boolean isNumber(String cell, Numbers numbers) {
        try {
            return !values.isEmpty()
                    && Numbers.looksLikeOne(cell)
                    && values.stream().anyMatch(value -> value.compareTo(numbers.read(cell)) == 0);
        } catch (BadCell reportedWhenRead) {
            return false;
        }
    }

    /** Whether a number of these digits may be one, wherever its decimal mark stands. */
    public boolean mayBe(long unscaled) {
        for (long mark : digits) {
            if (mark == significant(Math.abs(unscaled))) {
                return true;
            }
        }
        return false;
    }

    private static long significant(long figures) {
        return figures == 0 || figures % 10 != 0 ? figures : significant(figures / 10);
    }
}
