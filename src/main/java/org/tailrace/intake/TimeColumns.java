package org.tailrace.intake;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Stamp;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Area;
import org.tailrace.model.Decimals;

/** The columns of an hourly table that say when: a stamp, a date and an hour, or a date with the hours across. */
final class TimeColumns {
    private static final String ZONE = "(utc|gmt|[ecmp][sp]?t|local)?";
    private static final String SPAN = "(?:hour|hr|interval|period|time|timestamp|datetime)";
    private static final Pattern ACROSS =
            Pattern.compile("(?i)(he|h|hr|hour|hour[ _]?ending)?[ _]?(\\d\\d?)(?::00)? *(\\*|x|dst|b|\\(dst\\))?");
    private static final Pattern NUMBER = Pattern.compile("(?i)(?:he ?)?(\\d\\d?)(?:[.,]0+)? *(\\*|x|dst)?");
    private static final Pattern ZONE_IN_TITLE = Pattern.compile(
            "(?<!:\\d\\d |[AP]M )\\b(UTC|GMT|[ECMP]ST|(?i:(eastern|central|mountain|pacific)( prevailing| standard)? time|standard time))\\b");

    private enum Role {
        ENDING("he|" + SPAN + "end(?:ing)?|end(?:time|datetime)|intervalendtime"),
        BEGINNING("hb|" + SPAN + "(?:begin|beginning|start|starting)|start(?:time|datetime)|intervalstarttime"),
        HOUR("hour|hr|hournumber"),
        TIME("time|timestamp|datetimes?"),
        DATE("(?:delivery|operating|trade|reading|read)?date|operatingday"),
        YEAR("year"),
        MONTH("month"),
        DAY("day"),
        LENGTH("intervalminutes"),
        FLAG("dst|dstflag|repeatedhour(?:flag)?|repeated");

        private final Pattern keys;

        Role(String keys) {
            this.keys = Pattern.compile(ZONE + "(?:" + keys + ")" + ZONE);
        }

        static Optional<Role> of(String key) {
            return Arrays.stream(values())
                    .filter(role -> role.keys.matcher(key).matches())
                    .findFirst();
        }
    }

    /** A column that holds one hour of each row's day. */
    record HourColumn(Table.Heading heading, int number, boolean repeated) {}

    private final Table table;
    private final Map<Role, Table.Heading> columns = new EnumMap<>(Role.class);
    private final List<HourColumn> across = new ArrayList<>();
    private final List<Table.Heading> others = new ArrayList<>();
    private final Table.@Nullable Heading clock;
    private final Table.@Nullable Heading date;
    private final boolean beginning;
    private final boolean sideIsKnown;
    private final boolean midnightEndsItsDate;
    private @Nullable ZoneId zone;
    private @Nullable LocalDate fixedDate;
    private String zoneInTitle = "";
    private boolean usable = true;
    private boolean sawTime;
    private boolean sawLocal;
    private boolean sawNumber;

    TimeColumns(Table table) {
        this.table = table;
        Profile profile = table.profile();
        List<Table.Heading> headings = table.headings();
        boolean manyHours = headings.stream()
                        .filter(heading -> ACROSS.matcher(heading.meaning()).matches())
                        .count()
                >= 23;
        headings.forEach(heading -> bind(heading, manyHours));
        List<Role> clocks = Stream.of(Role.BEGINNING, Role.ENDING, Role.HOUR, Role.TIME)
                .filter(columns::containsKey)
                .toList();
        Role role = clocks.isEmpty() ? Role.DATE : clocks.get(0);
        this.date = Optional.ofNullable(columns.get(Role.DATE))
                .orElse(columns.containsKey(Role.YEAR) ? null : columns.get(Role.DAY));
        this.clock = across.isEmpty() ? columns.get(role) : null;
        this.sideIsKnown = role == Role.BEGINNING
                || role == Role.ENDING
                || profile.get("stamp").isPresent();
        this.beginning = role == Role.BEGINNING || (role != Role.ENDING && profile.says("stamp", "beginning"));
        this.midnightEndsItsDate = profile.says("midnight", "same-date");
        if (clocks.size() > (across.isEmpty() ? 1 : 0) && !clocks.equals(List.of(Role.BEGINNING, Role.ENDING))) {
            Table.Heading extra = requireNonNull(columns.get(clocks.get(clocks.size() - 1)));
            refuse(
                    extra.text(),
                    "Another column gives the time too. Leave one out, with --ignore " + BadCell.quote(extra.text())
                            + ".");
        } else if (clock == null && across.isEmpty()) {
            refuse(
                    "",
                    "The column hour_ending is missing. Or give hour_beginning, a date and an hour, or a date and HE1 to HE24.");
        }
        Stream.of(clock, date, columns.get(Role.ENDING))
                .filter(Objects::nonNull)
                .forEach(heading -> table.holdsTimes(heading.index()));
        profile.get("date").ifPresent(this::fixDate);
        if (!across.isEmpty() && !hasDate()) {
            refuse("", "The column date is missing. If a title line has the date, put `date = title` in a profile.");
        }
        if (!across.isEmpty() && !beginning && across.stream().anyMatch(hour -> hour.number() == 0)) {
            refuse("", "Its hours count from 0. If each column is the hour that begins then, give --stamp beginning.");
        }
        findZone();
    }

    /** Whether a heading has to do with time. */
    static boolean knows(String key) {
        return key.matches("he\\d\\d?") || Role.of(key).isPresent();
    }

    /** Whether a heading marks a table as hourly. */
    static boolean showsHours(String key) {
        return knows(key) && !key.equals("month") && !key.equals("year");
    }

    private void bind(Table.Heading heading, boolean manyHours) {
        String key = Words.key(heading.meaning());
        Matcher hour = ACROSS.matcher(heading.meaning());
        Optional<Role> role = Role.of(key.matches("start|end") ? key + "time" : key);
        if (hour.matches()
                && Integer.parseInt(hour.group(2)) <= 25
                && (manyHours || "he".equalsIgnoreCase(hour.group(1)))) {
            across.add(new HourColumn(heading, Integer.parseInt(hour.group(2)), hour.group(3) != null));
        } else if (role.isEmpty()) {
            others.add(heading);
        } else if (columns.putIfAbsent(role.get(), heading) != null) {
            refuse(
                    heading.text(),
                    "Another column gives the same. Leave one out, with --ignore " + BadCell.quote(heading.text())
                            + ".");
        }
    }

    private void fixDate(String setting) {
        List<LocalDate> dates = (setting.equalsIgnoreCase("title") ? table.titles() : List.of(setting))
                .stream()
                        .flatMap(text -> Stream.concat(Stream.of(text), Arrays.stream(text.split(" "))))
                        .flatMap(this::dateIfAny)
                        .distinct()
                        .toList();
        if (dates.size() == 1) {
            fixedDate = dates.get(0);
        } else {
            refuse(
                    "",
                    "The profile says `date = " + setting + "`, which gives " + Decimals.count(dates.size(), "date")
                            + " and not one.");
        }
    }

    private Stream<LocalDate> dateIfAny(String text) {
        try {
            return Stream.of(table.dates().stamp(text).date());
        } catch (BadCell notADate) {
            return Stream.empty();
        }
    }

    private void findZone() {
        Optional<String> stated = table.profile().get("zone");
        for (Table.Heading heading :
                Stream.of(date, clock).filter(Objects::nonNull).toList()) {
            String key = Words.key(heading.meaning());
            Matcher named = Role.of(key).orElse(Role.DATE).keys.matcher(key);
            if (named.matches()) {
                Stream.of(named.group(1), named.group(2))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .flatMap(TimeOfDay::zone)
                        .ifPresent(found -> zone = found);
            }
        }
        if (stated.isPresent()) {
            zone = TimeOfDay.zone(stated.get()).orElse(null);
        } else if (zone == null) {
            zoneInTitle = table.titles().stream()
                    .flatMap(title -> ZONE_IN_TITLE.matcher(title).results())
                    .map(MatchResult::group)
                    .findFirst()
                    .orElse("");
        }
    }

    private void refuse(String column, String reason) {
        table.fault(table.header().number(), column, reason);
        usable = false;
    }

    private boolean hasDate() {
        return date != null
                || fixedDate != null
                || columns.keySet().containsAll(List.of(Role.YEAR, Role.MONTH, Role.DAY));
    }

    boolean usable() {
        return usable;
    }

    /** The headings that have nothing to do with time. */
    List<Table.Heading> others() {
        return others;
    }

    List<HourColumn> across() {
        return across;
    }

    /** Whether a time marks the start of its interval. */
    boolean beginning() {
        return beginning;
    }

    /** The one column that holds the whole stamp, if that is all there is, and it marks the end of an hour. */
    Optional<Table.Heading> loneHourEnding() {
        return Optional.ofNullable(columns.get(Role.ENDING))
                .filter(unused -> columns.size() == 1 && across.isEmpty() && fixedDate == null && !midnightEndsItsDate);
    }

    /** The heading to name in a fault of time. */
    String heading() {
        return clock != null ? clock.text() : date != null ? date.text() : "";
    }

    /** When a row was taken. With the hours across, this is the start of its day. Reports a fault, and returns null. */
    @Nullable
    Moment moment(Row row, @Nullable Area area) {
        String column = date == null ? heading() : date.text();
        try {
            Stamp day = day(row);
            column = heading();
            Moment moment =
                    clock == null ? startOf(requireNonNull(day)) : moment(row.cell(clock.index()), day, beginning);
            checkLength(row, day, moment);
            checkTitle(moment, area);
            sawLocal |= moment.zone() == null;
            Moment.Mark mark = moment.mark();
            Table.Heading flag = columns.get(Role.FLAG);
            if (flag != null && mark != Moment.Mark.SECOND) {
                column = flag.text();
                String cell = row.cell(flag.index());
                mark = !table.isMissing(cell) && Words.flag(cell) ? Moment.Mark.SECOND : Moment.Mark.FIRST;
            }
            Table.Heading length = columns.get(Role.LENGTH);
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
    Moment moment(Moment day, HourColumn hour) {
        return new Moment(
                day.local(),
                day.zone(),
                hour.number() + (beginning ? 1 : 0),
                hour.repeated() ? Moment.Mark.SECOND : Moment.Mark.NONE);
    }

    private @Nullable Stamp day(Row row) {
        if (date != null) {
            return table.dates().stamp(row.cell(date.index()));
        }
        if (fixedDate != null || !hasDate()) {
            return fixedDate == null ? null : new Stamp(fixedDate, null);
        }
        return table.dates()
                .stamp(Stream.of(Role.YEAR, Role.MONTH, Role.DAY)
                        .map(role -> row.cell(requireNonNull(columns.get(role)).index()))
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
        if (hour == 0 && !sideIsKnown) {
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
                hour == 0 && midnightEndsItsDate ? 24 : hour,
                number.group(2) == null ? Moment.Mark.NONE : Moment.Mark.SECOND);
    }

    private Moment at(LocalDate day, @Nullable TimeOfDay time) {
        if (!sideIsKnown) {
            throw new BadCell(
                    "It does not say whether a time ends or begins its interval. Rename it hour_ending or hour_beginning, "
                            + "or give --stamp ending or --stamp beginning.");
        }
        sawTime |= time != null;
        int minute = time == null ? 0 : time.minute();
        return new Moment(
                day.atStartOfDay().plusMinutes(minute == 0 && midnightEndsItsDate ? TimeOfDay.DAY : minute),
                time != null && time.zone() != null ? time.zone() : zone,
                0,
                time != null && time.repeated() ? Moment.Mark.SECOND : Moment.Mark.NONE);
    }

    /** Where a row gives both ends, they must not span a day or a month. */
    private void checkLength(Row row, @Nullable Stamp day, Moment start) {
        Table.Heading end = columns.get(Role.ENDING);
        if (end != null && beginning && start.number() == 0) {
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
        if (!zoneInTitle.isEmpty()
                && moment.zone() == null
                && area != null
                && !TimeOfDay.zone(zoneInTitle).equals(Optional.of(area.clock()))) {
            throw new BadCell("A title line speaks of " + zoneInTitle
                    + ", but a time with no offset is read on the area's clock, " + area.clock()
                    + ". Say which is meant, as in --zone UTC, --zone CST or --zone area.");
        }
    }

    /** Whether the rows number their hours, which always count from the hour's end. */
    boolean numbered() {
        return sawNumber || !across.isEmpty();
    }

    /** Whether any row had more than a date. */
    boolean sawTime() {
        return sawTime;
    }

    String layout() {
        String when = Stream.concat(
                        Stream.of(Role.YEAR, Role.MONTH, Role.DAY, Role.DATE).map(columns::get), Stream.of(clock))
                .filter(Objects::nonNull)
                .map(Table.Heading::text)
                .distinct()
                .collect(joining(" + "));
        return (when.isEmpty() ? "the date " + fixedDate : when)
                + (across.isEmpty() ? "" : " with " + across.size() + " hours across")
                + (beginning ? ", the start" : ", the end") + " of each interval";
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
