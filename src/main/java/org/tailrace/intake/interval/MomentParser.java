package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Stamp;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.TimeRole;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Decimals;

/** Reads when each row of an hourly table was taken, and for how long. */
final class MomentParser {
    static final Pattern WHOLE_HOUR = Pattern.compile("(?i)(?:he ?)?(\\d\\d?)(?:[.,]0+|:00(?::00)?)? *(\\*|x|dst)?");
    private static final Pattern DATED =
            Pattern.compile("(?i)\\d{4}-\\d\\d?-.*|.*\\d/.*|.*\\d[-.][a-z\\d]+[-.]\\d+[ T].*|\\d{5}[.,]\\d+");

    private final InputTable table;
    private final TimeColumns columns;
    private final TableClock zones;
    private final InputTable.@Nullable Heading clock;
    private final InputTable.@Nullable Heading date;
    private final int statedMinutes;
    private final int numberedMinutes;
    private String column = "";
    private boolean sawTime;
    private boolean sawNumber;

    MomentParser(InputTable table, TimeColumns columns) {
        this.table = table;
        this.columns = columns;
        this.zones = new TableClock(table, columns);
        this.clock = columns.clock();
        this.date = columns.date();
        this.statedMinutes =
                table.profile().get("minutes").map(Integer::valueOf).orElse(0);
        InputTable.Heading interval = columns.column(TimeRole.INTERVAL);
        boolean toFind = interval != null && statedMinutes == 0 && columns.column(TimeRole.LENGTH) == null;
        this.numberedMinutes = toFind ? RowLengths.ofNumbered(table, requireNonNull(interval), clock) : statedMinutes;
        if (toFind && numberedMinutes == 0) {
            columns.refuse(
                    requireNonNull(interval).text(),
                    "Its numbers do not show how long an interval is. Say so, as in --minutes 15.");
        }
    }

    /** When a row was taken. With the times across, this is the start of its day. Reports a fault, and returns null. */
    @Nullable
    Moment moment(Row row, BillingArea area) {
        try {
            column = date == null ? columns.heading() : date.text();
            Stamp day = day(row);
            column = columns.heading();
            Moment moment = clock == null
                    ? zoned(startOf(requireNonNull(day)), date, row, area)
                    : onClock(clock, row, day, area);
            return marked(numberedInterval(lasting(moment, row), row), row);
        } catch (BadCell e) {
            table.fault(row.number(), column, e.reason());
            return null;
        }
    }

    private @Nullable String cell(Row row, TimeRole role) {
        InputTable.Heading heading = columns.column(role);
        if (heading == null) {
            return null;
        }
        column = heading.text();
        return row.cell(heading.index());
    }

    private @Nullable Stamp day(Row row) {
        if (date != null) {
            return table.dates().stamp(row.cell(date.index()));
        }
        LocalDate fixed = columns.fixedDate();
        if (fixed != null || !columns.hasDate()) {
            return fixed == null ? null : new Stamp(fixed, null);
        }
        return table.dates()
                .stamp(Stream.of(TimeRole.YEAR, TimeRole.MONTH, TimeRole.DAY)
                        .map(role ->
                                row.cell(requireNonNull(columns.column(role)).index()))
                        .collect(joining("-")));
    }

    private Moment onClock(InputTable.Heading heading, Row row, @Nullable Stamp day, BillingArea area) {
        String cell = row.cell(heading.index());
        if (columns.ranges()) {
            TimeRange range = TimeRange.of(cell)
                    .orElseThrow(() -> BadCell.expected("a range such as 13:00-14:00, like the others", cell));
            // In "1:00-2:00 PM" the start borrows its half of the day.
            String half =
                    range.start().matches("(?i).*[ap]m") ? "" : range.end().replaceFirst("(?i).*?( ?[ap]m)?$", "$1");
            if (!half.isEmpty() && range.end().startsWith("12")) {
                half = range.start().matches("(.* )?12.*")
                        ? half
                        : half.toLowerCase(Locale.ROOT).contains("p") ? " am" : " pm";
            }
            Moment start = parse(withMinutes(range.start()) + half, day, true);
            Moment end = parse(withMinutes(range.end()), new Stamp(start.local().toLocalDate(), null), true);
            start = zoned(start.zone() == null ? start.on(end.zone()) : start, heading, row, area);
            return between(start, end.zone() == null ? end.on(start.zone()) : end, cell);
        }
        if (cell.length() <= 11
                && day != null
                && !Objects.equals(clock, date)
                && TimeRange.of(cell).isPresent()
                && !TimeRange.mayBeOffset(cell)) {
            throw BadCell.expected("one time, like the others, and not a range", cell);
        }
        String minute = cell(row, TimeRole.MINUTE);
        Moment moment = minute == null ? parse(cell, day, columns.beginning()) : ofHourAndMinute(cell, minute, day);
        column = heading.text();
        moment = zoned(moment, heading, row, area);
        InputTable.Heading ending = columns.beginning() ? columns.column(TimeRole.ENDING) : null;
        if (ending == null) {
            return moment;
        }
        String endDate = cell(row, TimeRole.END_DATE);
        Stamp endDay = endDate != null
                ? table.dates().stamp(endDate)
                : new Stamp(moment.local().toLocalDate(), null);
        column = ending.text();
        Moment end = parse(row.cell(ending.index()), endDay, false);
        end = end.zone() == null
                        && ending.text().equals(ending.meaning())
                        && TimeRole.zoneIn(ending.text()).isEmpty()
                ? end.on(moment.zone())
                : zoned(end, ending, row, area);
        return between(moment, end, cell + " to " + row.cell(ending.index()));
    }

    private static String withMinutes(String time) {
        return time.matches("\\d\\d?") ? time + ":00" : time;
    }

    private Moment ofHourAndMinute(String hour, String minute, @Nullable Stamp day) {
        Matcher number = WHOLE_HOUR.matcher(hour);
        if (day == null || !number.matches() || !minute.matches("[0-5]?\\d")) {
            throw BadCell.expected("an hour and a minute on the clock, beside a date", hour + ":" + minute);
        }
        if (!Words.key(requireNonNull(clock).meaning()).matches("hour|hr")) {
            throw new BadCell("A minute beside an hour that " + (columns.beginning() ? "begins" : "ends")
                    + " can be read in two ways. Give the time in one column.");
        }
        return parse(number.group(1) + ":" + (minute.length() == 1 ? "0" : "") + minute, day, columns.beginning());
    }

    private Moment zoned(Moment moment, InputTable.@Nullable Heading heading, Row row, BillingArea area) {
        return moment.zone() != null ? moment : moment.on(zones.of(heading, row, moment.onClock(), area));
    }

    /** Gives a start the length that its end shows. */
    private static Moment between(Moment start, Moment end, String written) {
        ZoneId zone = requireNonNull(start.zone());
        LocalDateTime from = start.onClock().minusHours(start.number() > 0 ? 1 : 0);
        LocalDateTime to = end.onClock();
        long minutes = zone.equals(end.zone())
                ? Duration.between(from, to).toMinutes()
                : Duration.between(from.atZone(zone), to.atZone(requireNonNull(end.zone())))
                        .toMinutes();
        minutes += minutes <= -TimeOfDay.DAY + 60 && from.toLocalDate().equals(to.toLocalDate()) ? TimeOfDay.DAY : 0;
        // Across a change of the clocks, one end may be written by the old clock and the other by the new.
        ZoneOffsetTransition change = minutes > 0 && minutes <= 60
                ? null
                : zone.getRules().nextTransition(from.minusHours(2).atZone(zone).toInstant());
        if (change != null && to.equals(change.getDateTimeAfter())) {
            minutes -= change.getDuration().toMinutes();
        } else if (change != null && from.equals(change.getDateTimeBefore()) && start.number() == 0) {
            Moment moved = new Moment(
                    change.getDateTimeAfter(), zone, 0, change.isOverlap() ? Moment.Mark.SECOND : Moment.Mark.NONE);
            return between(moved, end, written);
        }
        // 00:01 to 00:15 counts its minutes by their ends.
        boolean late = from.getMinute() % 5 == 1 && minutes % 5 == 4;
        int length = late
                ? (int) minutes + 1
                : RowLengths.closing(from.getMinute(), (int) Math.max(0, Math.min(minutes, TimeOfDay.DAY)));
        if (length < 1 || length > 60) {
            throw new BadCell(
                    BadCell.expected("an interval of up to an hour", written).reason() + " Give a row for each hour.");
        }
        return new Moment(start.local().minusMinutes(late ? 1 : 0), zone, start.number(), start.mark(), 0, length);
    }

    /** A row's own length wins over the profile's. */
    private Moment lasting(Moment moment, Row row) {
        String cell = cell(row, TimeRole.LENGTH);
        boolean hasEnd = columns.ranges() || (columns.beginning() && columns.column(TimeRole.ENDING) != null);
        if (cell == null) {
            return moment.minutes() == 0 ? moment.lasting(statedMinutes, 0) : moment;
        }
        int minutes = RowLengths.minutes(
                cell, requireNonNull(columns.column(TimeRole.LENGTH)).meaning());
        if (hasEnd && minutes != moment.minutes()) {
            throw new BadCell("It says " + Decimals.count(minutes, "minute") + ", but the row's start and end are "
                    + moment.minutes() + " apart. Correct the one that is wrong.");
        }
        if (columns.across().stream().anyMatch(each -> each.minutes() != minutes)) {
            throw new BadCell("It says " + Decimals.count(minutes, "minute")
                    + ", but the headings of the values do not. Head each with its time.");
        }
        return moment.lasting(minutes, moment.number() > 0 && !columns.beginning() ? 60 - minutes : 0);
    }

    private Moment numberedInterval(Moment moment, Row row) {
        String cell = cell(row, TimeRole.INTERVAL);
        if (cell == null) {
            return moment;
        }
        int minutes = columns.column(TimeRole.LENGTH) == null ? numberedMinutes : moment.minutes();
        int most = (clock == null ? 25 : 1) * 60 / minutes;
        if (!cell.matches("0*[1-9]\\d{0,2}") || Integer.parseInt(cell) > most) {
            throw BadCell.expected(
                    "the number of an interval of " + Decimals.count(minutes, "minute") + ", from 1 to " + most, cell);
        }
        int start = (Integer.parseInt(cell) - 1) * minutes;
        sawNumber = true;
        return clock == null ? moment.ofDay(start, minutes, Moment.Mark.NONE) : moment.lasting(minutes, start);
    }

    private Moment marked(Moment moment, Row row) {
        String flag = moment.mark() == Moment.Mark.SECOND ? null : cell(row, TimeRole.FLAG);
        return flag == null
                ? moment
                : moment.inHour(
                        moment.number(),
                        !table.isMissing(flag) && Words.flag(flag) ? Moment.Mark.SECOND : Moment.Mark.FIRST);
    }

    private Moment startOf(Stamp day) {
        sawTime = true;
        if (!day.local().equals(day.date().atStartOfDay())) {
            throw BadCell.expected("a date with no time", day.local().toString());
        }
        return new Moment(day.local(), null, 0, Moment.Mark.NONE);
    }

    private Moment parse(String cell, @Nullable Stamp day, boolean begins) {
        boolean withDate = (clock != null && clock.equals(date) && !columns.ranges())
                || (cell.length() > 8 && DATED.matcher(cell).matches());
        if (day == null
                || withDate
                || (cell.length() > 8 && TimeOfDay.parse(cell).isEmpty() && !TimeOfDay.isOffTheMinute(cell))) {
            if (day == null && cell.length() <= 8 && TimeOfDay.parse(cell).isPresent()) {
                throw new BadCell("It has no date. Add a column date, or write the date in this one.");
            }
            Stamp stamp = table.dates().stamp(cell);
            return at(stamp.date(), stamp.time());
        }
        Matcher number = WHOLE_HOUR.matcher(cell);
        if (!number.matches() || (cell.contains(":") && columns.column(TimeRole.INTERVAL) == null)) {
            // 100 to 2400 are hours and minutes.
            TimeOfDay time = TimeOfDay.parse(cell.matches("\\d{3}") ? "0" + cell : cell)
                    .orElseThrow(() -> TimeOfDay.fault(cell, cell, "an hour from 1 to 25, or a time such as 14:00"));
            return at(day.date(), time);
        }
        sawNumber = true;
        int hour = Integer.parseInt(number.group(1)) + (begins ? 1 : 0);
        if ((hour == 0 || cell.contains(":")) && !columns.sideIsKnown()) {
            throw new BadCell(
                    "Its hours count from 0. Give --stamp beginning if hour 0 begins at midnight, or --stamp ending if it ends then.");
        }
        if (hour > 25) {
            throw BadCell.expected("an hour from 1 to 25", cell);
        }
        Moment.Mark mark = number.group(2) == null ? Moment.Mark.NONE : Moment.Mark.SECOND;
        // Hour 0 that ends at midnight is hour 24 of the day before.
        return new Moment(
                startOf(day).local().minusDays(hour == 0 && !columns.midnightEndsItsDate() ? 1 : 0),
                null,
                hour == 0 ? 24 : hour,
                mark);
    }

    private Moment at(LocalDate day, @Nullable TimeOfDay time) {
        if (!columns.sideIsKnown()) {
            throw new BadCell(
                    "It does not say whether a time ends or begins its interval. Rename it hour_ending or hour_beginning, "
                            + "or give --stamp ending or --stamp beginning.");
        }
        sawTime |= time != null || columns.column(TimeRole.LENGTH) != null;
        int minute = time == null ? 0 : time.minute();
        return new Moment(
                day.atStartOfDay()
                        .plusMinutes(
                                minute == 0 && columns.midnightEndsItsDate() && !columns.beginning()
                                        ? TimeOfDay.DAY
                                        : minute),
                time == null ? null : time.zone(),
                0,
                time != null && time.repeated() ? Moment.Mark.SECOND : Moment.Mark.NONE);
    }

    /** Whether the rows number their hours, which always count from the hour's end. */
    boolean numbered() {
        return sawNumber || !columns.across().isEmpty();
    }

    /** Tables of one dialect read the same cells as the same time, but for the order of day and month. */
    List<Object> dialect() {
        return List.of(
                table.header().cells(),
                table.profile(),
                table.missingMarks().words(),
                columns.dialect(),
                numberedMinutes);
    }

    /** Whether any row had more than a date. */
    boolean sawTime() {
        return sawTime;
    }

    String zoneInWords() {
        return zones.toString();
    }
}
