package org.tailrace.intake.interval;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.ConcurrentLruCache;
import org.tailrace.intake.file.Limits;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.table.InputTable;

/** A cell that gives both ends of its interval: {@code 13:00-14:00}, or two dates and times with "to" between them. */
record TimeRange(String start, String end) {
    private static final String TIME = "\\d\\d?(?::?\\d\\d){0,2}(?: ?[ap]m)?";
    private static final Pattern PLAIN = Pattern.compile(
            "(?i)(.*(?:\\d|[a-z]))(?: +(?:to|until|thru|through|-) +| *(?:[–—~]|--|\\.\\.) *|/(?=\\d{4}-\\d\\d-))(\\d.*)");
    private static final Pattern HYPHEN = Pattern.compile("(?i)((.*\\d[ T])?(" + TIME + "))-(" + TIME + ")");

    /** Every file of a folder of meters begins with the same cells. */
    private static final ConcurrentLruCache<String, Look> LOOKS = new ConcurrentLruCache<>(
            4 * Limits.HEAD_ROWS, cell -> new Look(of(cell), mayBeOffset(cell), lastsAnHourAtMost(cell)));

    /** What a cell may be. */
    private record Look(Optional<TimeRange> range, boolean offset, boolean brief) {}

    /** Splits a cell of a column that is known to hold ranges. */
    static Optional<TimeRange> of(String cell) {
        Matcher plain = PLAIN.matcher(cell);
        Matcher hyphen = HYPHEN.matcher(cell);
        return plain.matches()
                ? Optional.of(new TimeRange(plain.group(1), plain.group(2)))
                : hyphen.matches() ? Optional.of(new TimeRange(hyphen.group(1), hyphen.group(4))) : Optional.empty();
    }

    /**
     * Whether a column holds ranges. {@code 05:00-06:00} may as well be a time and its offset, but an offset stays while
     * the times go on, and only a few are in use.
     */
    static boolean fill(InputTable table, InputTable.Heading column, boolean sideIsKnown) {
        List<String> cells = table.firstCells(column);
        if (cells.isEmpty() || of(cells.get(0)).isEmpty()) {
            return false;
        }
        Set<String> seen = new HashSet<>(cells);
        List<Look> first = seen.stream().map(LOOKS::get).toList();
        if (first.stream().allMatch(look -> look.offset() && look.brief()) && ends(first) == 1) {
            table.survey(
                    List.of(column),
                    row -> of(row.cell(column.index()))
                            .filter(unused -> seen.size() < TimeOfDay.DAY)
                            .ifPresent(unused -> seen.add(row.cell(column.index()))));
        }
        List<Look> looks = seen.stream()
                .map(LOOKS::get)
                .filter(look -> look.range().isPresent())
                .toList();
        if (!looks.stream().allMatch(Look::offset)) {
            return true;
        }
        boolean either = looks.stream().allMatch(Look::brief);
        if (either && ends(looks) == 1 && sideIsKnown && !cells.get(0).contains("T")) {
            table.note(cells.get(0) + " was read as a time and its offset. If it is a range, write it with \"to\".");
        }
        return either && !cells.get(0).contains("T") && (ends(looks) > 1 || !sideIsKnown);
    }

    private static long ends(List<Look> looks) {
        return looks.stream()
                .flatMap(look -> look.range().stream())
                .map(TimeRange::end)
                .distinct()
                .count();
    }

    /** Beside a date any offset will do. A time alone has one of the offsets of the United States, or none. */
    static boolean mayBeOffset(String cell) {
        Matcher parts = HYPHEN.matcher(cell);
        return parts.matches()
                && parts.group(3).length() > 2
                && parts.group(4).matches(parts.group(2) == null ? "0[4-8](:?00)?" : "(0\\d|1[0-2])(:?00)?|0[239]:?30");
    }

    private static boolean lastsAnHourAtMost(String cell) {
        Matcher parts = HYPHEN.matcher(cell);
        int minutes = parts.matches() ? minuteOf(parts.group(4)) - minuteOf(parts.group(3)) : 0;
        return minutes > 0 && minutes <= 60;
    }

    private static int minuteOf(String time) {
        return TimeOfDay.parse(time).map(TimeOfDay::minute).orElse(0);
    }
}
