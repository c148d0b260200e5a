package org.tailrace.intake.notation;

import static java.util.Comparator.comparing;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.tailrace.model.Spelling;

/** Names, flags and ids, in any case and spacing. */
public final class Words {
    private static final Set<String> YES = Set.of("yes", "y", "true", "t", "1", "x");
    private static final Set<String> NO = Set.of("no", "n", "false", "f", "0");
    private static final Set<String> MISSING = Set.of(
            "", "null", "(null)", "\\n", "n/a", "#n/a", "n.a.", "na", "nan", "none", "missing", "empty", "-", "--",
            "\u2013", "\u2014", "-9999");
    public static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|NAME\\?|GETTING_DATA|(NULL|DIV/0|VALUE|REF|NUM|SPILL|CALC|FIELD|BLOCKED)!)");
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+|\\d[.,]\\d+[eE]\\d+");

    private Words() {}

    /** Only the letters and digits, in lower case: "Hour Ending" and "hour_ending" are one name. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        for (int at = 0; at < name.length(); at++) {
            char c = name.charAt(at);
            if (Character.isLetterOrDigit(c)) {
                key.append(Character.toLowerCase(c));
            }
        }
        return key.toString();
    }

    public static boolean isMissing(String cell) {
        return cell.length() <= 7 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isNo(String cell) {
        return NO.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean flag(String cell) {
        if (!isNo(cell) && !YES.contains(cell.toLowerCase(Locale.ROOT))) {
            throw BadCell.expected("yes or no", cell);
        }
        return !isNo(cell);
    }

    /** The choice in its own spelling. */
    public static String choice(String cell, Collection<String> choices) {
        String key = key(cell);
        for (String choice : choices) {
            if (key(choice).equals(key)) {
                return choice;
            }
        }
        throw new BadCell(BadCell.expected(oneOf(choices), cell).reason()
                + (choices.size() > 3 ? Spelling.suggest(cell, choices) : ""));
    }

    /** Choices in a row. A choice may itself be written with spaces, as in "Spinning Reserve". */
    public static String list(String cell, List<String> choices) {
        SortedSet<String> found = new TreeSet<>(comparing(choices::indexOf));
        String rest = key(cell);
        while (!rest.isEmpty()) {
            String left = rest;
            String next = choices.stream()
                    .filter(choice -> left.startsWith(key(choice)))
                    .max(comparing(String::length))
                    .orElseThrow(() ->
                            BadCell.expected("any of " + String.join(", ", choices) + ", separated by spaces", cell));
            found.add(next);
            rest = rest.substring(key(next).length());
        }
        return String.join(" ", found);
    }

    public static String id(String cell) {
        if (Character.isDigit(cell.charAt(0)) && SCIENTIFIC.matcher(cell).matches()) {
            throw new BadCell(
                    BadCell.quote(cell) + " is an id that a spreadsheet turned into a number, and its digits are lost. "
                            + "Export it again with this column formatted as text.");
        }
        if (cell.length() > 100 || cell.indexOf('\n') >= 0 || cell.indexOf('\t') >= 0) {
            throw BadCell.expected("an id of at most 100 characters on one line", cell);
        }
        return text(cell);
    }

    public static String text(String cell) {
        if (cell.startsWith("#") && SPREADSHEET_ERROR.matcher(cell).matches()) {
            throw new BadCell(BadCell.quote(cell) + " is a spreadsheet's error. Mend its formula, or enter its value.");
        }
        for (int at = 0; at < cell.length(); at++) {
            char c = cell.charAt(at);
            if (c == '\uFFFD' || (Character.isISOControl(c) && c != '\n' && c != '\t')) {
                throw new BadCell(BadCell.quote(cell)
                        + " holds a control character or a damaged letter. Remove it, or save the file as UTF-8.");
            }
        }
        return cell;
    }

    /** {@code a, b or c}. */
    public static String oneOf(Collection<String> choices) {
        return String.join(", ", choices).replaceFirst(", ([^,]*)$", " or $1");
    }
}
