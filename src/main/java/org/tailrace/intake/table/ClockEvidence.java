package org.tailrace.intake.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.NamedZone;
import org.tailrace.model.Area;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Internal;

/**
 * Sets what a table's remarks and left-out columns say of its times against the way in which they were read. A
 * contradiction is a fault, or a note if the profile's {@code zone} or {@code stamp} settles it.
 */
public final class ClockEvidence {
    private static final String SPAN = "(?:hours?|hr|intervals?)";
    private static final String NO_DATE = "\\b(?!\\W*(?:\\d+[-/.]\\d|on\\b))";
    private static final String OF_SPAN = " of (?:the |each |an )?(?:" + SPAN + "|period)\\b";
    private static final Pattern BEGINNING = Pattern.compile("(?i)\\b(?:" + SPAN + "[- ](?:beginning|starting)"
            + NO_DATE + "|(?-i:HB)\\b|(?:start|beginning)" + OF_SPAN + ")");
    private static final Pattern ENDING =
            Pattern.compile("(?i)\\b(?:" + SPAN + "[- ]ending" + NO_DATE + "|end" + OF_SPAN + ")");

    private record Clock(ZoneId zone, ZoneId ofArea) {}

    /** That a time of a day was read on a clock. */
    @Internal
    public static final class Reading {
        private final Clock clock;
        private final LocalDate day;

        private Reading(Clock clock, LocalDate day) {
            this.clock = clock;
            this.day = day;
        }
    }

    private final InputTable table;
    private final Optional<NamedZone> settled;
    private final Map<Clock, Set<LocalDate>> days = new LinkedHashMap<>();
    private final List<InputTable.Heading> zoneColumns = new ArrayList<>();
    private final List<Reading> ofLastRow = new ArrayList<>();
    private int lastRow;
    private @Nullable Boolean beginning;

    ClockEvidence(InputTable table) {
        this.table = table;
        this.settled = table.profile().get("zone").flatMap(NamedZone::of);
    }

    /** A column that is left out may hold zones all the same. */
    void leftOut(InputTable.Heading column) {
        if (settled.isEmpty()
                && table.holdsOnly(
                        column,
                        cell -> cell.matches("[A-Za-z].+") && NamedZone.of(cell).isPresent())) {
            zoneColumns.add(column);
        }
    }

    /** The columns that are left out, but are set against each row's time. */
    public List<InputTable.Heading> zoneColumns() {
        return zoneColumns;
    }

    /** Says which end of its interval a time was taken to mark, where a row gives only one. */
    public void readAs(boolean starts) {
        beginning = starts;
    }

    /** Says that a time with no offset of its own was read on a clock. */
    public void readOn(ZoneId zone, BillingArea area, LocalDateTime time, Row row) {
        if (row.number() != lastRow) {
            lastRow = row.number();
            ofLastRow.clear();
        }
        Reading reading =
                new Reading(new Clock(zone, area.clock()), time.minusMinutes(1).toLocalDate());
        ofLastRow.add(reading);
        repeat(reading);
        for (InputTable.Heading column : zoneColumns) {
            NamedZone.of(row.shown(column.index()))
                    .filter(named -> !named.agreesWith(zone, time, area.clock()))
                    .ifPresent(named -> table.fault(
                            row.number(),
                            column.text(),
                            otherZone("This column is left out, but it", named, new Clock(zone, area.clock()))));
        }
    }

    /** What it was told of the row that has just been read, on one area's clock. */
    @Internal
    public List<Reading> readingsOf(Row row, BillingArea area) {
        return ofLastRow.stream()
                .filter(each -> row.number() == lastRow && each.clock.ofArea().equals(area.clock()))
                .toList();
    }

    /** Says that a time was read as another table has read it. */
    @Internal
    public void repeat(Reading reading) {
        days.computeIfAbsent(reading.clock, unused -> new HashSet<>()).add(reading.day);
    }

    /** Reports what contradicts the reading, once all rows have been seen. */
    public void check() {
        days.forEach(this::checkClock);
        if (beginning != null) {
            checkSide(beginning);
        }
    }

    private void checkClock(Clock clock, Set<LocalDate> read) {
        for (Remarks.Remark remark : table.remarks().all()) {
            NamedZone.inTitle(remark.text()).stream()
                    .filter(named -> read.stream()
                            .anyMatch(
                                    day -> !named.agreesWith(clock.zone(), day.atTime(LocalTime.NOON), clock.ofArea())))
                    .findFirst()
                    .ifPresent(named -> settled.ifPresentOrElse(
                            zone -> table.overruled(named.words(), "on " + zone.words(), "zone"),
                            () -> table.fault(0, "", otherZone(remark.place(), named, clock))));
        }
    }

    private void checkSide(boolean starts) {
        String own = starts ? "beginning" : "ending";
        String other = starts ? "ending" : "beginning";
        Optional<Remarks.Remark> contrary = table.remarks()
                .first(starts ? ENDING : BEGINNING)
                .filter(unused ->
                        table.remarks().first(starts ? BEGINNING : ENDING).isEmpty());
        if (contrary.isPresent() && table.profile().says("stamp", own)) {
            table.overruled("hours " + other, "as " + own, "stamp");
        } else if (contrary.isPresent()) {
            table.fault(
                    0,
                    "",
                    contrary.get().place() + " speaks of hours " + other + ", but its times are read as " + own
                            + " their intervals. If that is right, give --stamp " + own + ". If not, give --stamp "
                            + other
                            + ", and correct any heading or profile that says " + own + ".");
        }
    }

    /** For each remark that names a zone, whether it is the profile's. */
    Stream<Boolean> verdicts() {
        ZoneId anyArea = Area.SWPA.clock();
        LocalDateTime summer = LocalDate.EPOCH.withYear(2021).withMonth(7).atTime(LocalTime.NOON);
        return settled.flatMap(zone -> zone.on(anyArea)).stream()
                .flatMap(zone -> table.remarks().all().stream()
                        .flatMap(remark -> NamedZone.inTitle(remark.text()).stream())
                        .filter(named -> named.zone() != null)
                        .map(named -> named.agreesWith(zone, summer, anyArea)
                                || named.agreesWith(zone, summer.plusMonths(6), anyArea)));
    }

    private static String otherZone(String place, NamedZone named, Clock clock) {
        boolean ofArea = clock.zone().equals(clock.ofArea());
        return place + " speaks of " + named.words() + ", but a time with no offset is read on "
                + (ofArea ? "the area's clock, " + clock.zone() : nameOf(clock.zone())) + ". "
                + named.on(clock.ofArea())
                        .map(zone -> "Say which is meant, as in --zone " + nameOf(zone) + " or --zone "
                                + (ofArea ? "area" : nameOf(clock.zone())) + ".")
                        .orElse("Say which clock it keeps with --zone, by its offset, its name, or the word area.");
    }

    private static String nameOf(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }
}
