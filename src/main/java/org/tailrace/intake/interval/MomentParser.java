package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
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
import org.tailrace.model.Area;

/** Reads when each row of an hourly table was taken. */
final class MomentParser {
    private static final Pattern NUMBER = Pattern.compile("(?i)(?:he ?)?(\\d\\d?)(?:[.,]0+)? *(\\*|x|dst)?");

    private final InputTable table;
    private final TimeColumns columns;
    private final InputTable.@Nullable Heading clock;
    private final InputTable.@Nullable Heading date;
    private final @Nullable ZoneId zone;
    private boolean sawTime;
    private boolean sawLocal;
    private boolean sawNumber;

    MomentParser(InputTable table, TimeColumns columns) {
        this.table = table;
        this.columns = columns;
        this.clock = columns.clock();
        this.date = columns.date();
        this.zone = columns.zone();
    }

    /** When a row was taken. With the hours across, this is the start of its day. Reports a fault, and returns null. */
    @Nullable
    Moment moment(Row row, @Nullable Area area) {
        String column = date == null ? columns.heading() : date.text();
        try {
            Stamp day = day(row);
            column = columns.heading();
            Moment moment = clock == null
                    ? startOf(requireNonNull(day))
                    : moment(row.cell(clock.index()), day, columns.beginning());
            checkLength(row, day, moment);
            checkTitle(moment, area);
            sawLocal |= moment.zone() == null;
            Moment.Mark mark = moment.mark();
            InputTable.Heading flag = columns.column(TimeRole.FLAG);
            if (flag != null && mark != Moment.Mark.SECOND) {
                column = flag.text();
                String cell = row.cell(flag.index());
                mark = !table.isMissing(cell) && Words.flag(cell) ? Moment.Mark.SECOND : Moment.Mark.FIRST;
            }
            InputTable.Heading length = columns.column(TimeRole.LENGTH);
            column = length == null ? column : length.text();
            return new Moment(
                    moment.local(),
                    moment.zone(),
                    moment.number(),
                    mark,
                    length == null ? 0 : minutes(row.cell(length.index())));
        } catch (BadCell e) {
            table.fault(row.number(), column, e.reason());
            return null;
        }
    }

    private static int minutes(String cell) {
        if (!cell.matches("[1-9]\\d?") || 60 % Integer.parseInt(cell) != 0) {
            throw BadCell.expected("an interval of 60 minutes, or one that divides an hour", cell);
        }
        return Integer.parseInt(cell);
    }

    /** One of the hours across a row. */
    Moment moment(Moment day, TimeColumns.HourColumn hour) {
        return new Moment(
                day.local(),
                day.zone(),
                hour.number() + (columns.beginning() ? 1 : 0),
                hour.repeated() ? Moment.Mark.SECOND : Moment.Mark.NONE);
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

    private Moment startOf(Stamp day) {
        sawTime = true;
        if (!day.local().equals(day.date().atStartOfDay())) {
            throw BadCell.expected("a date with no time", day.local().toString());
        }
        return new Moment(day.local(), zone, 0, Moment.Mark.NONE);
    }

    private Moment moment(String cell, @Nullable Stamp day, boolean begins) {
        if (day == null || Objects.equals(clock, date) || cell.indexOf('/') > 0 || cell.indexOf('-') == 4) {
            if (day == null && cell.length() <= 8 && TimeOfDay.parse(cell).isPresent()) {
                throw new BadCell("It has no date. Add a column date, or write the date in this one.");
            }
            Stamp stamp = table.dates().stamp(cell);
            return at(stamp.date(), stamp.time());
        }
        Matcher number = NUMBER.matcher(cell);
        if (!number.matches()) {
            // 100 to 2400 are hours and minutes.
            TimeOfDay time = TimeOfDay.parse(cell.matches("\\d{3}") ? "0" + cell : cell)
                    .orElseThrow(() -> BadCell.expected("an hour from 1 to 25, or a time such as 14:00", cell));
            return at(day.date(), time);
        }
        sawNumber = true;
        int hour = Integer.parseInt(number.group(1)) + (begins ? 1 : 0);
        if (hour == 0 && !columns.sideIsKnown()) {
            throw new BadCell(
                    "Its hours count from 0. Give --stamp beginning if hour 0 begins at midnight, or --stamp ending if it ends then.");
        }
        if (hour > 25) {
            throw BadCell.expected("an hour from 1 to 25", cell);
        }
        Moment start = startOf(day);
        return new Moment(
                start.local(),
                zone,
                hour == 0 && columns.midnightEndsItsDate() ? 24 : hour,
                number.group(2) == null ? Moment.Mark.NONE : Moment.Mark.SECOND);
    }

    private Moment at(LocalDate day, @Nullable TimeOfDay time) {
        if (!columns.sideIsKnown()) {
            throw new BadCell(
                    "It does not say whether a time ends or begins its interval. Rename it hour_ending or hour_beginning, "
                            + "or give --stamp ending or --stamp beginning.");
        }
        sawTime |= time != null;
        int minute = time == null ? 0 : time.minute();
        return new Moment(
                day.atStartOfDay().plusMinutes(minute == 0 && columns.midnightEndsItsDate() ? TimeOfDay.DAY : minute),
                time != null && time.zone() != null ? time.zone() : zone,
                0,
                time != null && time.repeated() ? Moment.Mark.SECOND : Moment.Mark.NONE);
    }

    /** Where a row gives both ends, they must not span a day or a month. */
    private void checkLength(Row row, @Nullable Stamp day, Moment start) {
        InputTable.Heading end = columns.column(TimeRole.ENDING);
        if (end != null && columns.beginning() && start.number() == 0) {
            long minutes = Duration.between(
                            start.local(),
                            moment(row.cell(end.index()), day, false).onClock())
                    .toMinutes();
            minutes += day != null && minutes < -60 ? TimeOfDay.DAY : 0;
            boolean clocksChange = start.local().getDayOfWeek() == DayOfWeek.SUNDAY
                    && start.local().getHour() <= 2;
            if (minutes > (clocksChange ? 120 : 60) || minutes <= (clocksChange ? -60 : 0)) {
                throw BadCell.expected("an interval of up to an hour", start.local() + " to " + row.cell(end.index()));
            }
        }
    }

    private void checkTitle(Moment moment, @Nullable Area area) {
        if (!columns.zoneInTitle().isEmpty()
                && moment.zone() == null
                && area != null
                && !TimeOfDay.zone(columns.zoneInTitle()).equals(Optional.of(area.clock()))) {
            throw new BadCell("A title line speaks of " + columns.zoneInTitle()
                    + ", but a time with no offset is read on the area's clock, " + area.clock()
                    + ". Say which is meant, as in --zone UTC, --zone CST or --zone area.");
        }
    }

    /** Whether the rows number their hours, which always count from the hour's end. */
    boolean numbered() {
        return sawNumber || !columns.across().isEmpty();
    }

    /** Whether any row had more than a date. */
    boolean sawTime() {
        return sawTime;
    }

    String zoneInWords() {
        if (zone == null) {
            return sawLocal ? "the area's clock, where a time has no offset" : "each time's own offset";
        }
        return zone.equals(ZoneOffset.UTC)
                ? "UTC"
                : zone instanceof ZoneOffset ? "UTC" + zone + " all year" : zone.getId();
    }
}
