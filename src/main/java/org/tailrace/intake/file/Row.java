package org.tailrace.intake.file;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.tailrace.model.Decimals;

/**
 * A row of trimmed cells, numbered as a spreadsheet shows it.
 *
 * @param unusable why a cell has no value to give, such as a workbook's {@code #REF!}, by its index
 */
public record Row(int number, List<String> cells, Map<Integer, String> unusable) {
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\u200E\\u200F\\u2060\\uFEFF\\u00AD]");
    private static final Pattern WIDE_SPACE = Pattern.compile("[\\u00A0\\u2007\\u2009\\u202F]");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    /** A workbook's code for a carriage return, which careless exporters pass on as text. */
    private static final String ESCAPED_RETURN = "_x000D_";

    public Row(int number, List<String> cells) {
        this(number, cells, Map.of());
    }

    /** Cleans the cells in place, and keeps the array. */
    static Row of(int number, String[] cells) {
        if (cells.length > Limits.COLUMNS) {
            throw new Unreadable(
                    number, "It has more than " + Decimals.count(Limits.COLUMNS, "column") + ". Split the file.");
        }
        for (int index = 0; index < cells.length; index++) {
            if (cells[index].length() > Limits.CELL_LENGTH) {
                throw new Unreadable(
                        number,
                        "Cell " + (index + 1) + " is longer than " + Decimals.count(Limits.CELL_LENGTH, "character")
                                + ". Shorten it, or close its quotation mark.");
            }
            cells[index] = clean(cells[index]);
        }
        return new Row(number, Arrays.asList(cells));
    }

    /**
     * The empty string beyond the row's end, and for index -1. An unusable cell is refused only here, so that it does no
     * harm in a column that nobody reads.
     */
    public String cell(int index) {
        if (!unusable.isEmpty() && unusable.containsKey(index)) {
            throw new Unreadable(number, unusable.get(index));
        }
        return shown(index);
    }

    /** What a cell shows, be it an error, for those who only look at it. */
    public String shown(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    public int filled() {
        int filled = 0;
        for (String cell : cells) {
            filled += cell.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    /** Text from a file, made safe for one line of a terminal. */
    public static String printable(String text) {
        return isPlain(text) ? text : CONTROL.matcher(text).replaceAll("?");
    }

    static String clean(String written) {
        String text = isPlain(written) ? written : normalized(written.replace(ESCAPED_RETURN, "\r"));
        text = text.strip();
        // Exporters write ="007" to keep a spreadsheet from dropping the zeros.
        return text.length() > 2 && text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1
                ? text.substring(2, text.length() - 1)
                : text;
    }

    /** Nearly every cell is printable ASCII, with no escape in it. */
    private static boolean isPlain(String cell) {
        for (int at = 0; at < cell.length(); at++) {
            char each = cell.charAt(at);
            if (each > '~' || each < ' ' || (each == '_' && cell.startsWith(ESCAPED_RETURN, at))) {
                return false;
            }
        }
        return true;
    }

    private static String normalized(String cell) {
        String spaced =
                WIDE_SPACE.matcher(INVISIBLE.matcher(cell).replaceAll("")).replaceAll(" ");
        // Ctrl-Z ends the files of old systems.
        return Normalizer.normalize(spaced, Normalizer.Form.NFC)
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace("\u001A", "");
    }
}
