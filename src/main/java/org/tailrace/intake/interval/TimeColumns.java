package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.NamedZone;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.Profile;
import org.tailrace.intake.table.TimeRole;
import org.tailrace.model.Decimals;

/** The columns of an hourly table that say when: a stamp or a range, a date and an hour, or a date with the times across. */
final class TimeColumns {
    private static final Pattern LIKE_A_TIME =
            Pattern.compile("(?i).*\\d[-/.:]\\d.*|.*\\d ?[ap]m.*|\\d\\d?.?[a-z]{3}.*\\d.*|\\d{8,14}");

    private final InputTable table;
    private final Map<TimeRole, InputTable.Heading> columns = new EnumMap<>(TimeRole.class);
    private final List<AcrossColumn> across;
    private final List<InputTable.Heading> others = new ArrayList<>();
    private final InputTable.@Nullable Heading clock;
    private final InputTable.@Nullable Heading date;
    private final boolean ranges;
    private final boolean beginning;
    private final boolean sideIsKnown;
    private final boolean midnightEndsItsDate;
    private @Nullable LocalDate fixedDate;
    private boolean usable = true;

    TimeColumns(InputTable table) {
        this.table = table;
        table.dates().expectReadings();
        Profile profile = table.profile();
        this.across = AcrossColumn.of(table, reason -> refuse("", reason));
        bindAll();
        List<TimeRole> clocks = Stream.of(TimeRole.BEGINNING, TimeRole.ENDING, TimeRole.HOUR, TimeRole.TIME)
                .filter(columns::containsKey)
                .toList();
        TimeRole role = clocks.isEmpty() ? TimeRole.DATE : clocks.get(0);
        this.date = Optional.ofNullable(columns.get(TimeRole.DATE))
                .orElse(columns.containsKey(TimeRole.YEAR) ? null : columns.get(TimeRole.DAY));
        this.clock = across.isEmpty() && !(clocks.isEmpty() && columns.containsKey(TimeRole.INTERVAL))
                ? columns.get(role)
                : null;
        boolean named = role == TimeRole.BEGINNING
                || role == TimeRole.ENDING
                || profile.get("stamp").isPresent()
                // A register is read at an instant, which ends an interval.
                || profile.says("readings", "register");
        this.ranges = clock != null && TimeRange.fill(table, clock, named);
        this.sideIsKnown = named || ranges;
        this.beginning =
                ranges || role == TimeRole.BEGINNING || (role != TimeRole.ENDING && profile.says("stamp", "beginning"));
        if (clock != null && !ranges && !clocks.equals(List.of(TimeRole.BEGINNING, TimeRole.ENDING))) {
            table.clockEvidence().readAs(beginning);
        }
        this.midnightEndsItsDate = profile.says("midnight", "same-date");
        if (clocks.size() > (across.isEmpty() ? 1 : 0)
                && !clocks.equals(List.of(TimeRole.BEGINNING, TimeRole.ENDING))) {
            InputTable.Heading extra = requireNonNull(columns.get(clocks.get(clocks.size() - 1)));
            refuse(
                    extra.text(),
                    "Another column gives the time too. If it adds nothing to that one, give --ignore "
                            + BadCell.quote(extra.text()) + ".");
        } else if (clock == null && across.isEmpty() && !(columns.containsKey(TimeRole.INTERVAL) && hasDate())) {
            refuse(
                    "",
                    "The column hour_ending is missing. Or give hour_beginning, a date and an hour, or a date and HE1 to HE24.");
        }
        Stream.of(clock, date, columns.get(TimeRole.ENDING), columns.get(TimeRole.END_DATE))
                .filter(Objects::nonNull)
                .forEach(heading -> table.holdsTimes(heading.index()));
        profile.get("date").ifPresent(this::fixDate);
        if (!across.isEmpty() && !hasDate()) {
            refuse("", "The column date is missing. If a title line has the date, put `date = title` in a profile.");
        }
    }

    /** The headings that are sure of their role take it first. */
    private void bindAll() {
        Set<InputTable.Heading> hours =
                across.stream().map(AcrossColumn::heading).collect(toSet());
        List<InputTable.Heading> unsure = new ArrayList<>();
        for (InputTable.Heading heading : table.headings()) {
            String key = Words.key(heading.meaning());
            Optional<TimeRole> role = TimeRole.of(key.matches("start|end") ? key + "time" : key);
            if (role.isPresent()) {
                bind(role.get(), heading);
            } else if (!hours.contains(heading)) {
                unsure.add(heading);
            }
        }
        for (InputTable.Heading heading : unsure) {
            TimeRole.possibleFor(Words.key(heading.meaning())).stream()
                    .filter(role -> !columns.containsKey(role) && fits(role, heading))
                    .findFirst()
                    .ifPresentOrElse(role -> bind(role, heading), () -> others.add(heading));
        }
        // "Start date" holds the whole stamp, unless another column has the time.
        boolean timeApart = !across.isEmpty()
                || Stream.of(TimeRole.BEGINNING, TimeRole.ENDING, TimeRole.HOUR, TimeRole.TIME)
                        .anyMatch(columns::containsKey);
        rename(TimeRole.START_DATE, timeApart ? TimeRole.DATE : TimeRole.BEGINNING);
        if (!(columns.containsKey(TimeRole.BEGINNING) && columns.containsKey(TimeRole.ENDING))) {
            rename(TimeRole.END_DATE, timeApart ? TimeRole.DATE : TimeRole.ENDING);
        }
    }

    private void bind(TimeRole role, InputTable.Heading heading) {
        String words = Words.key(heading.text());
        boolean contrary = role == TimeRole.ENDING
                ? words.matches(".*(begin|start).*")
                : role == TimeRole.BEGINNING && words.matches(".*ending.*|.*end(time)?|end.*");
        if (columns.putIfAbsent(role, heading) != null) {
            refuse(
                    heading.text(),
                    "Another column gives the same. If it adds nothing to that one, give --ignore "
                            + BadCell.quote(heading.text()) + ".");
        } else if (contrary && table.profile().get("stamp").isEmpty()) {
            refuse(
                    heading.text(),
                    "Its heading speaks of the other end of the interval than the profile does. Correct the profile; or, if the heading is wrong, add `stamp = "
                            + role.name().toLowerCase(Locale.ROOT) + "` to it.");
        }
    }

    private void rename(TimeRole from, TimeRole to) {
        InputTable.Heading heading = columns.remove(from);
        if (heading != null && columns.putIfAbsent(to, heading) != null) {
            others.add(heading);
        }
    }

    private boolean fits(TimeRole role, InputTable.Heading heading) {
        boolean hasClock = !across.isEmpty()
                || Stream.of(TimeRole.BEGINNING, TimeRole.ENDING, TimeRole.HOUR, TimeRole.TIME)
                        .anyMatch(columns::containsKey);
        Predicate<String> time = cell -> LIKE_A_TIME.matcher(cell).matches();
        return switch (role) {
            case BEGINNING, ENDING ->
                across.isEmpty()
                        && !columns.containsKey(TimeRole.HOUR)
                        && !columns.containsKey(TimeRole.TIME)
                        && table.holdsOnly(heading, time.or(cell -> cell.matches("\\d{1,4}")));
            case TIME, HOUR ->
                !hasClock
                        && table.holdsOnly(
                                heading, role == TimeRole.HOUR ? time.or(cell -> cell.matches("\\d\\d?")) : time);
            case DATE, START_DATE, END_DATE -> table.holdsOnly(heading, time);
            case MINUTE -> hoursAreNumbered() && table.holdsOnly(heading, cell -> cell.matches("[0-5]?\\d|60"));
            case INTERVAL ->
                (!hasClock || hoursAreNumbered())
                        && table.holdsOnly(heading, cell -> cell.matches(hasClock ? "0?[1-9]|1[0-2]" : "\\d{1,3}"))
                        && !table.holdsOnly(
                                heading,
                                cell -> cell.matches("5|10")
                                        && table.firstCells(heading).size() > 1
                                        && cell.equals(table.firstCells(heading).get(0)));
            case LENGTH ->
                !Words.key(heading.meaning()).matches("s|hz?|in|period|hours")
                        && table.holdsOnly(heading, RowLengths::isOne)
                        && !(Words.key(heading.meaning()).equals("interval")
                                && table.firstCells(heading).contains("1"));
            case ZONE ->
                Words.key(heading.meaning()).matches(".*(time|tz|utc|gmt).*")
                        || heading.isExplained()
                        // A market's zone may be called Central.
                        || table.holdsOnly(
                                heading,
                                cell -> NamedZone.of(cell).isPresent()
                                        && !cell.matches("(?i)eastern|central|mountain|pacific|z|area|local|standard"));
            default -> false;
        };
    }

    private boolean hoursAreNumbered() {
        return Stream.of(TimeRole.HOUR, TimeRole.ENDING, TimeRole.BEGINNING)
                .flatMap(role -> Stream.ofNullable(columns.get(role)))
                .anyMatch(hour -> table.holdsOnly(
                        hour, cell -> MomentParser.WHOLE_HOUR.matcher(cell).matches()));
    }

    private void fixDate(String setting) {
        List<LocalDate> dates = (setting.equalsIgnoreCase("title") ? table.titleCells() : List.of(setting))
                .stream()
                        .flatMap(text -> Stream.concat(Stream.of(text), Arrays.stream(text.split(" "))))
                        .filter(text -> !text.matches("\\d{5}([.,]\\d+)?"))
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

    void refuse(String column, String reason) {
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

    /** The column of the time of day or the hour's number, which may hold the date too. Null if there is only a date. */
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

    /** Whether each cell of the clock gives both ends of its interval. */
    boolean ranges() {
        return ranges;
    }

    /** Whether a heading or the profile says which end of its interval a time marks. */
    boolean sideIsKnown() {
        return sideIsKnown;
    }

    boolean midnightEndsItsDate() {
        return midnightEndsItsDate;
    }

    /** Whether the heading of the times speaks of hours, rather than of intervals of any length. */
    boolean saysHours() {
        return clock != null && Words.key(clock.meaning()).matches(".*(hour|hr).*|h[eb].*");
    }

    /** The headings that have nothing to do with time. */
    List<InputTable.Heading> others() {
        return others;
    }

    List<AcrossColumn> across() {
        return across;
    }

    /** Whether a time marks the start of its interval. */
    boolean beginning() {
        return beginning;
    }

    /** Those that say when. */
    List<InputTable.Heading> all() {
        return List.copyOf(columns.values());
    }

    /** With the profile, it decides what a row's cells say of the time. */
    List<Object> dialect() {
        return List.of(columns, across, ranges, Optional.ofNullable(fixedDate));
    }

    /** The heading to name in a fault of time. */
    String heading() {
        return clock != null ? clock.text() : date != null ? date.text() : "";
    }

    String layout() {
        String when = Stream.of(
                        Stream.of(TimeRole.YEAR, TimeRole.MONTH, TimeRole.DAY, TimeRole.DATE)
                                .map(columns::get),
                        Stream.of(clock),
                        Stream.of(TimeRole.MINUTE, TimeRole.INTERVAL).map(columns::get))
                .flatMap(headings -> headings)
                .filter(Objects::nonNull)
                .map(InputTable.Heading::text)
                .distinct()
                .collect(joining(" + "));
        InputTable.Heading end = beginning ? columns.get(TimeRole.ENDING) : null;
        return (when.isEmpty() ? "the date " + fixedDate : when)
                + (!across.isEmpty()
                        ? " with " + Decimals.count(across.size(), across.get(0).minutes() == 60 ? "hour" : "interval")
                                + " across"
                        : ranges
                                ? ", both ends of each interval"
                                : end != null
                                        ? " to " + end.text()
                                        : columns.containsKey(TimeRole.INTERVAL)
                                                ? ", the number of each interval"
                                                : (beginning ? ", the start" : ", the end") + " of each interval");
    }
}
