package org.tailrace.intake.table;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Unit;
import org.tailrace.intake.notation.Words;

/** What the rows below a header look like that are not data: footnotes, totals, trailers and units. */
final class OtherRows {
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)((grand|monthly|daily|sub)[- ]?)?(totals?|sum|average|max(imum)?|min(imum)?)( for .*| \\(.*\\))?:?|.* total:?|total .*");
    private static final Pattern COUNT =
            Pattern.compile("(?i)\\d+ (line|row|record)s?|trailer|eof|end of (file|data|report)");
    private static final Pattern PROSE = Pattern.compile("(?:\\b\\p{L}++ ){5}\\p{L}");

    private final Row header;
    private final boolean hourly;

    /** Whether a lone sentence is a remark. Not where it could be the whole of a row. */
    private final boolean footnotes;

    OtherRows(Row header, boolean hourly) {
        this.header = header;
        this.hourly = hourly;
        this.footnotes =
                header.filled() > 1 && header.cells().stream().map(Words::key).noneMatch("name"::equals);
    }

    /** Every label has an a or an m in it, which spares figures and times the search. */
    static boolean isLabelOfTotal(String cell) {
        boolean possible =
                cell.indexOf('a') >= 0 || cell.indexOf('m') >= 0 || cell.indexOf('A') >= 0 || cell.indexOf('M') >= 0;
        return possible && TOTAL.matcher(cell).matches();
    }

    boolean isRemark(Row row) {
        String first = row.shown(0);
        if (first.startsWith("# ") || (row.filled() == 1 && first.startsWith("```"))) {
            return true;
        }
        if (row.filled() > 1) {
            // Its commas have cut up a sentence that nobody quoted.
            return hourly && isAllWords(row) && isProse(first);
        }
        return row.unusable().isEmpty() && (first.startsWith("#") || (footnotes && isFootnote(first)));
    }

    /** A cell with several separators may be a whole row, unless it reads as a sentence. */
    private boolean isFootnote(String cell) {
        List<String> pieces =
                Arrays.stream(cell.split("[,;|\t]", -1)).map(String::strip).toList();
        return cell.matches("(?s)[^\\d]\\S* .*|[-=_* ]+")
                && (pieces.size() <= 2
                        || (isProse(cell)
                                && (pieces.size() != header.cells().size()
                                        || pieces.stream().noneMatch(Numbers::looksLikeOne))));
    }

    private static boolean isProse(String text) {
        return PROSE.matcher(text).find();
    }

    /** Whether no cell of it could be a time or a value. */
    static boolean isAllWords(Row row) {
        for (String cell : row.cells()) {
            if (!cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
                return false;
            }
        }
        return row.cells().stream().noneMatch(Numbers::looksLikeOne)
                && row.unusable().isEmpty();
    }

    /** Such as {@code ,kWh,(kvarh)}, which some exports put under their headings. */
    static boolean givesUnits(Row row) {
        return isAllWords(row)
                && row.cells().stream().anyMatch(cell -> Unit.of(cell).isPresent());
    }

    /** A short row that counts the others or says that they have ended, such as {@code T,24 lines}. No row that was cut off looks so. */
    boolean isTrailer(Row row) {
        return hourly
                && row.filled() <= 2
                && !row.shown(0).matches("\\d+[-/.].*")
                && row.cells().stream().anyMatch(COUNT.asMatchPredicate());
    }

    /** A label where the time should be; or a label first, a gap, and then nothing but numbers. */
    boolean isTotal(Row row, int[] whenColumns) {
        boolean dated = whenColumns.length > 0;
        for (int column : whenColumns) {
            String when = row.cell(column);
            boolean numeral = !when.isEmpty() && Character.isDigit(when.charAt(0));
            if (!numeral
                    && isLabelOfTotal(when)
                    && row.cells().stream().filter(cell -> !isFigure(cell)).count() <= 2) {
                return true;
            }
            dated &= numeral;
        }
        if (dated || row.filled() >= header.filled()) {
            return false;
        }

        List<String> filled =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        return isLabelOfTotal(filled.get(0)) && filled.stream().skip(1).allMatch(OtherRows::isFigure);
    }

    /** Such as a column's sum with no label. */
    static boolean isBareFigures(Row row, int[] whenColumns) {
        return whenColumns.length > 0
                && Arrays.stream(whenColumns)
                        .allMatch(column -> row.shown(column).isEmpty())
                && row.cells().stream().allMatch(OtherRows::isFigure);
    }

    private static boolean isFigure(String cell) {
        return cell.isEmpty() || Numbers.looksLikeOne(cell);
    }
}
