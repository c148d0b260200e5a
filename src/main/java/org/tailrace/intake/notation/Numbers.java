package org.tailrace.intake.notation;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file. Whether 1,234 is a thousand or one and a bit is settled by the file's other numbers,
 * which are surveyed only if the question comes up.
 */
public final class Numbers {
    /** What meter systems write for a reading that they lack. */
    public static final BigDecimal MISSING = BigDecimal.valueOf(-9999);

    private static final Pattern DRESSED = Pattern.compile(
            "(\\()? *([-+])? *(?:US\\$|USD|\\$)? *([-+(])? *([\\d.,](?:[\\d.,' ]*[\\d.])?)([eE][-+]?\\d{1,2})? *(?:USD|\\$)? *([-)])?");
    private static final Pattern POINT =
            Pattern.compile("(\\d+|[1-9]\\d{0,2}([,' ])\\d{3}(\\2\\d{3})*)(\\.\\d*)?|\\.\\d+");
    private static final Pattern COMMA = Pattern.compile("(\\d+|[1-9]\\d{0,2}([.' ])\\d{3}(\\2\\d{3})*)(,\\d+)?|,\\d+");
    private static final int LONGEST = 60;

    /** What stands before the decimals. */
    public enum Mark {
        POINT,
        COMMA
    }

    private final @Nullable Mark stated;
    private final boolean semicolons;
    private final Consumer<Consumer<String>> cells;
    private final Map<Mark, String> examples = new EnumMap<>(Mark.class);
    private boolean surveyed;
    private String assumption = "";

    /**
     * Reads nothing yet.
     *
     * @param semicolons whether they separate the cells, as they do where the comma is the decimal mark
     * @param cells passes every cell of the file that should be a number
     */
    public Numbers(@Nullable Mark stated, boolean semicolons, Consumer<Consumer<String>> cells) {
        this.stated = stated;
        this.semicolons = semicolons;
        this.cells = cells;
    }

    public static boolean looksLikeOne(String cell) {
        return cell.length() <= LONGEST && DRESSED.matcher(cell).matches();
    }

    public BigDecimal read(String cell) {
        if (stated != Mark.COMMA && isPlain(cell)) {
            return new BigDecimal(cell);
        }
        Matcher parts = DRESSED.matcher(undress(cell));
        if (cell.length() > LONGEST || !parts.matches()) {
            throw BadCell.expected("a number", cell);
        }
        String signs =
                Stream.of(1, 2, 3, 6).map(parts::group).filter(Objects::nonNull).collect(joining());
        String digits = parts.group(4);
        boolean point = POINT.matcher(digits).matches();
        boolean comma = COMMA.matcher(digits).matches();
        if (!List.of("", "+", "-", "()").contains(signs) || !(point || comma)) {
            throw BadCell.expected("a number", cell);
        }
        boolean marked = digits.contains(",") || digits.contains(".");
        Mark mark = marked ? markOf(cell, point, comma) : Mark.POINT;
        String plain = mark == Mark.POINT
                ? digits.replace(",", "")
                : digits.replace(".", "").replace(',', '.');
        var value = new BigDecimal(plain.replace(" ", "").replace("'", "") + Objects.toString(parts.group(5), ""));
        return signs.equals("-") || signs.equals("()") ? value.negate() : value;
    }

    /** @deprecated plain numbers ask for no survey, so there is none to spare */
    @Deprecated
    public void allArePlain() {
        surveyed = true;
    }

    /** How the numbers were read, where that was in question. */
    public Optional<String> described() {
        return stated == Mark.COMMA || examples.containsKey(Mark.COMMA)
                ? Optional.of("decimal commas")
                : Optional.empty();
    }

    /** What was taken for granted because the file does not show it. */
    public Optional<String> assumption() {
        return Optional.of(assumption).filter(text -> !text.isEmpty());
    }

    private Mark markOf(String cell, boolean point, boolean comma) {
        if (stated != null) {
            if (!(stated == Mark.POINT ? point : comma)) {
                throw BadCell.expected(
                        "a number with a decimal " + stated.name().toLowerCase(Locale.ROOT), cell);
            }
            return stated;
        }
        if (!comma) {
            return Mark.POINT;
        }
        survey();
        if (examples.size() == 2) {
            throw new BadCell(BadCell.quote(cell) + " is unclear, as the file has both decimal points ("
                    + examples.get(Mark.POINT) + ") and decimal commas (" + examples.get(Mark.COMMA)
                    + "). Use one of them throughout.");
        }
        if (!point || examples.containsKey(Mark.COMMA)) {
            return Mark.COMMA;
        }
        if (examples.isEmpty() && semicolons) {
            throw new BadCell(BadCell.quote(cell)
                    + " may have decimals or a thousands separator, and no other number in the file shows which. "
                    + "Give --decimal point or --decimal comma.");
        }
        if (examples.isEmpty() && cell.contains(",") && assumption.isEmpty()) {
            assumption = "the comma in " + cell
                    + " was read as a thousands separator. If it marks decimals, give --decimal comma.";
        }
        return Mark.POINT;
    }

    private void survey() {
        if (!surveyed) {
            surveyed = true;
            cells.accept(this::weigh);
        }
    }

    private void weigh(String cell) {
        boolean telling = cell.indexOf(',') >= 0 || (cell.indexOf('.') >= 0 && !examples.containsKey(Mark.POINT));
        if (telling && cell.length() <= LONGEST) {
            Matcher parts = DRESSED.matcher(undress(cell).replace("%", ""));
            if (parts.matches()) {
                boolean point = POINT.matcher(parts.group(4)).matches();
                if (point != COMMA.matcher(parts.group(4)).matches()) {
                    examples.putIfAbsent(point ? Mark.POINT : Mark.COMMA, cell);
                }
            }
        }
    }

    private static String undress(String cell) {
        String text = cell.replace('\u2212', '-').replace('\u2013', '-').replace('\u2019', '\'');
        return text.startsWith("'") ? text.substring(1) : text;
    }

    /** Digits with perhaps a sign and a point, which can be read only one way: not 1.234. */
    private static boolean isPlain(String cell) {
        int start = cell.startsWith("-") ? 1 : 0;
        int point = -1;
        for (int at = start; at < cell.length(); at++) {
            char c = cell.charAt(at);
            if (c == '.' && point < 0 && at > start) {
                point = at;
            } else if (c < '0' || c > '9') {
                return false;
            }
        }
        boolean groupLike = point >= 0 && cell.length() - point == 4 && point - start <= 3 && cell.charAt(start) != '0';
        return cell.length() > start && cell.length() <= LONGEST && !groupLike;
    }
}
