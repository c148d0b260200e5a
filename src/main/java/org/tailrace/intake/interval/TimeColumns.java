package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneId;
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
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.Profile;
import org.tailrace.intake.table.TimeRole;
import org.tailrace.model.Decimals;

/** The columns of an hourly table that say when: a stamp, a date and an hour, or a date with the hours across. */
final class TimeColumns {
    private static final Pattern ACROSS =
            Pattern.compile("(?i)(he|h|hr|hour|hour[ _]?ending)?[ _]?(\\d\\d?)(?::00)? *(\\*|x|dst|b|\\(dst\\))?");
    private static final Pattern ZONE_IN_TITLE = Pattern.compile(
            "(?<!:\\d\\d |[AP]M )\\b(UTC|GMT|[ECMP]ST|(?i:(eastern|central|mountain|pacific)( prevailing| standard)? time|standard time))\\b");

    /** A column that holds one hour of each row's day. */
    record HourColumn(InputTable.Heading heading, int number, boolean repeated) {}

    private final InputTable table;
    private final Map<TimeRole, InputTable.Heading> columns = new EnumMap<>(TimeRole.class);
    private final List<HourColumn> across = new ArrayList<>();
    private final List<InputTable.Heading> others = new ArrayList<>();
    private final InputTable.@Nullable Heading clock;
    private final InputTable.@Nullable Heading date;
    private final boolean beginning;
    private final boolean sideIsKnown;
    private final boolean midnightEndsItsDate;
    private @Nullable ZoneId zone;
    private @Nullable LocalDate fixedDate;
    private String zoneInTitle = "";
    private boolean usable = true;

    TimeColumns(InputTable table) {
        this.table = table;
        table.dates().expectReadings();
        Profile profile = table.profile();
        List<InputTable.Heading> headings = table.headings();
        boolean manyHours = headings.stream()
                        .filter(heading -> ACROSS.matcher(heading.meaning()).matches())
                        .count()
                >= 23;
        headings.forEach(heading -> bind(heading, manyHours));
        List<TimeRole> clocks = Stream.of(TimeRole.BEGINNING, TimeRole.ENDING, TimeRole.HOUR, TimeRole.TIME)
                .filter(columns::containsKey)
                .toList();
        TimeRole role = clocks.isEmpty() ? TimeRole.DATE : clocks.get(0);
        this.date = Optional.ofNullable(columns.get(TimeRole.DATE))
                .orElse(columns.containsKey(TimeRole.YEAR) ? null : columns.get(TimeRole.DAY));
        this.clock = across.isEmpty() ? columns.get(role) : null;
        this.sideIsKnown = role == TimeRole.BEGINNING
                || role == TimeRole.ENDING
                || profile.get("stamp").isPresent();
        this.beginning = role == TimeRole.BEGINNING || (role != TimeRole.ENDING && profile.says("stamp", "beginning"));
        this.midnightEndsItsDate = profile.says("midnight", "same-date");
        if (clocks.size() > (across.isEmpty() ? 1 : 0)
                && !clocks.equals(List.of(TimeRole.BEGINNING, TimeRole.ENDING))) {
            InputTable.Heading extra = requireNonNull(columns.get(clocks.get(clocks.size() - 1)));
            refuse(
                    extra.text(),
                    "Another column gives the time too. Leave one out, with --ignore " + BadCell.quote(extra.text())
                            + ".");
        } else if (clock == null && across.isEmpty()) {
            refuse(
                    "",
                    "The column hour_ending is missing. Or give hour_beginning, a date and an hour, or a date and HE1 to HE24.");
        }
        Stream.of(clock, date, columns.get(TimeRole.ENDING))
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

    private void bind(InputTable.Heading heading, boolean manyHours) {
        String key = Words.key(heading.meaning());
        Matcher hour = ACROSS.matcher(heading.meaning());
        Optional<TimeRole> role = TimeRole.of(key.matches("start|end") ? key + "time" : key);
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
        Stream.of(date, clock)
                .filter(Objects::nonNull)
                .flatMap(heading -> TimeRole.zoneIn(Words.key(heading.meaning())).stream())
                .forEach(named -> zone = named);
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

    boolean hasDate() {
        return date != null
                || fixedDate != null
                || columns.keySet().containsAll(List.of(TimeRole.YEAR, TimeRole.MONTH, TimeRole.DAY));
    }

    boolean usable() {
        return usable;
    }

    InputTable.@Nullable Heading column(TimeRole role) {
        return columns.get(role);
    }

    /** The column of the time of day or the hour's number, which may hold the date too. Null if the hours run across. */
    InputTable.@Nullable Heading clock() {
        return clock;
    }

    InputTable.@Nullable Heading date() {
        return date;
    }

    @Nullable
    LocalDate fixedDate() {
        return fixedDate;
    }

    /** The zone that a heading or the profile gives. */
    @Nullable
    ZoneId zone() {
        return zone;
    }

    /** The words of a title line that name a zone, if nothing else gives one. */
    String zoneInTitle() {
        return zoneInTitle;
    }

    /** Whether a heading or the profile says which end of its interval a time marks. */
    boolean sideIsKnown() {
        return sideIsKnown;
    }

    boolean midnightEndsItsDate() {
        return midnightEndsItsDate;
    }

    /** The headings that have nothing to do with time. */
    List<InputTable.Heading> others() {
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
    Optional<InputTable.Heading> loneHourEnding() {
        return Optional.ofNullable(columns.get(TimeRole.ENDING))
                .filter(unused -> columns.size() == 1 && across.isEmpty() && fixedDate == null && !midnightEndsItsDate);
    }

    /** The heading to name in a fault of time. */
    String heading() {
        return clock != null ? clock.text() : date != null ? date.text() : "";
    }

    String layout() {
        String when = Stream.concat(
                        Stream.of(TimeRole.YEAR, TimeRole.MONTH, TimeRole.DAY, TimeRole.DATE)
                                .map(columns::get),
                        Stream.of(clock))
                .filter(Objects::nonNull)
                .map(InputTable.Heading::text)
                .distinct()
                .collect(joining(" + "));
        return (when.isEmpty() ? "the date " + fixedDate : when)
                + (across.isEmpty() ? "" : " with " + across.size() + " hours across")
                + (beginning ? ", the start" : ", the end") + " of each interval";
    }
}
