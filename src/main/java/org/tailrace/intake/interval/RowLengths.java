package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;

/** The ways in which a row says how long its interval is. */
final class RowLengths {
    private static final Pattern LENGTH =
            Pattern.compile("(?i)(?:pt)?(\\d{1,5}(?:\\.\\d{1,6})?)[- ]?([hms])?(?:(?<=[hms])[a-z]{0,6})?");
    private static final Pattern ON_CLOCK = Pattern.compile("0?([01]):(\\d\\d)(?::00)?");
    private static final Pattern UNIT = Pattern.compile(
            ".*?(?:(m)in(?:ute)?s?|(s)ec(?:ond)?s?|(h)(?:ours|rs)?(?<!length))|.*(?:length|duration)(s)");

    private RowLengths() {}

    /** Whether a cell is a length, be it too long. */
    static boolean isOne(String cell) {
        return LENGTH.matcher(cell).matches() || ON_CLOCK.matcher(cell).matches();
    }

    /** {@code 15}, {@code 15 min}, {@code 900}, {@code 00:15} or {@code PT15M}, under a heading that may give the unit. */
    static int minutes(String cell, String heading) {
        Matcher clock = ON_CLOCK.matcher(cell);
        Matcher number = LENGTH.matcher(cell);
        double minutes = 0;
        if (clock.matches()) {
            minutes = 60 * Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2));
        } else if (number.matches()) {
            double count = Double.parseDouble(number.group(1));
            Matcher named = UNIT.matcher(Words.key(heading));
            String unit = number.group(2) != null
                    ? number.group(2).toLowerCase(Locale.ROOT)
                    : named.matches()
                            ? named.replaceFirst("$1$2$3$4")
                            : count >= 300 && count != TimeOfDay.DAY ? "s" : count >= 5 ? "m" : "";
            minutes = switch (unit) {
                case "h" -> count * 60;
                case "m" -> count;
                case "s" -> count / 60;
                default -> throw BadCell.expected("a length with its unit, such as 15 min or 1 hour", cell);
            };
        }
        if (minutes < 1 || minutes > 60 || Math.abs(minutes - Math.round(minutes)) > 0.01) {
            throw BadCell.expected("an interval of 60 minutes, or one that divides an hour", cell);
        }
        return (int) Math.round(minutes);
    }

    /** 00:00 to 00:14 includes its last minute. */
    static int closing(int startMinute, int minutes) {
        return startMinute % 5 == 0 && minutes % 5 == 4 ? minutes + 1 : minutes;
    }

    /** The length of which a day, long or short, has so many. */
    static OptionalInt ofCountInDay(int count) {
        return IntStream.of(5, 10, 15, 30)
                .filter(minutes -> count * minutes >= 23 * 60 && count * minutes <= 25 * 60)
                .findFirst();
    }

    /** The length of the intervals that a column numbers, within each hour or else within each day; 0 if it does not show. */
    static int ofNumbered(InputTable table, InputTable.Heading interval, InputTable.@Nullable Heading hour) {
        Map<Integer, Set<String>> hoursWith = new HashMap<>();
        table.survey(hour == null ? List.of(interval) : List.of(interval, hour), row -> {
            String cell = row.cell(interval.index());
            if (cell.matches("\\d{1,3}")) {
                hoursWith
                        .computeIfAbsent(Integer.valueOf(cell), unused -> new HashSet<>())
                        .add(hour == null ? "" : row.cell(hour.index()));
            }
        });
        int most = hoursWith.keySet().stream().max(Integer::compare).orElse(0);
        if (hour == null) {
            return ofCountInDay(most).orElse(0);
        }
        // One hour that stops at its second interval may be half of an hour of four.
        boolean whole = most == 4
                || most == 12
                || ((most == 2 || most == 6)
                        && requireNonNull(hoursWith.get(most)).size() > 1);
        return whole ? 60 / most : 0;
    }
}
