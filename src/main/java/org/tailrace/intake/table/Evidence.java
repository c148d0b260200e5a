package org.tailrace.intake.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.NamedZone;
import org.tailrace.intake.notation.Unit;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Area;

/**
 * What a table says of its units and its clock in places that are not read as such: its name, titles and footnotes, the
 * headings that a profile explains, and the columns that are left out. Whatever contradicts the way in which the table
 * was read is a fault, unless the profile's {@code zone} or {@code unit} settles it.
 */
public final class Evidence {
    private static final int MOST_REMARKS = 200;
    private static final Pattern STATED = Pattern.compile("(?i)(^|\\bin|\\bunits?\\b\\W*|\\buom\\W*|\\bare|[(\\[]) ?$");

    /** How a column came by its unit. */
    public enum Basis {
        /** Its own heading or row names it. */
        STATED,
        /** A profile names it, or it is that of a price. */
        IMPLIED,
        /** Nothing does, and it is taken to be kWh. */
        ASSUMED
    }

    private record Remark(String place, String text) {}

    private record Use(InputTable.Heading heading, Unit unit, Basis basis) {}

    private record Clock(ZoneId zone, ZoneId ofArea) {}

    private final InputTable table;
    private final boolean zoneIsSettled;
    private final Optional<Unit> settledUnit;
    private final List<Remark> remarks = new ArrayList<>();
    private final Set<Use> uses = new LinkedHashSet<>();
    private final Map<Clock, Set<LocalDate>> days = new LinkedHashMap<>();
    private final List<InputTable.Heading> zoneColumns = new ArrayList<>();
    private final List<InputTable.Heading> unitColumns = new ArrayList<>();

    Evidence(InputTable table) {
        this.table = table;
        this.zoneIsSettled = table.profile().get("zone").isPresent();
        this.settledUnit = table.profile().get("unit").flatMap(Evidence::unitOf);
        table.titles().forEach(title -> remarks.add(new Remark("A title line", title)));
        remarks.add(new Remark("The sheet's name", table.sheet().tab()));
        remarks.add(new Remark("The file's name", table.source().fileName().replaceFirst("\\..*", "")));
    }

    /** The unit of a channel or a column by its name. A price that names none is in $/MWh. */
    public static Optional<Unit> unitOf(String name) {
        return Unit.in(name).stream()
                .findFirst()
                .or(() -> Words.key(name).endsWith("price") ? Unit.of("$/MWh") : Optional.empty());
    }

    void remark(Row row) {
        String text = String.join(" ", row.cells()).strip();
        if (remarks.size() < MOST_REMARKS
                && !(Unit.in(text).isEmpty() && NamedZone.inTitle(text).isEmpty())) {
            remarks.add(new Remark("Row " + row.number(), text));
        }
    }

    /** A column that is left out may hold zones or units all the same. */
    void leftOut(InputTable.Heading column) {
        if (!zoneIsSettled
                && table.holdsOnly(
                        column,
                        cell -> cell.matches("[A-Za-z].+") && NamedZone.of(cell).isPresent())) {
            zoneColumns.add(column);
        } else if (table.holdsOnly(column, cell -> Unit.of(cell).isPresent())) {
            unitColumns.add(column);
        }
    }

    /** Says that a time with no offset of its own was read on a clock. */
    public void readOn(ZoneId zone, Area area, LocalDateTime time, Row row) {
        if (zoneIsSettled) {
            return;
        }
        days.computeIfAbsent(new Clock(zone, area.clock()), unused -> new HashSet<>())
                .add(time.minusMinutes(1).toLocalDate());
        for (InputTable.Heading column : zoneColumns) {
            NamedZone.of(row.shown(column.index()))
                    .filter(named -> !named.agreesWith(zone, time, area.clock()))
                    .ifPresent(named -> table.fault(
                            row.number(),
                            column.text(),
                            otherZone("This column is left out, but it", named, zone, area.clock())));
        }
    }

    /** Says that a column's values are read in a unit. */
    public void readIn(Unit unit, InputTable.Heading heading, Basis basis) {
        if (settledUnit.filter(settled -> settled.agreesWith(unit, false)).isEmpty()) {
            uses.add(new Use(heading, unit, basis));
        }
    }

    /** Sets the units that a row's values were read in against any that its other cells name. */
    public void checkRow(Row row, Supplier<List<Unit>> used) {
        for (InputTable.Heading column : unitColumns) {
            Unit.of(row.shown(column.index()))
                    .filter(named -> used.get().stream()
                                    .anyMatch(unit ->
                                            (unit.kind() == Unit.Kind.PRICE) == (named.kind() == Unit.Kind.PRICE))
                            && used.get().stream()
                                    .noneMatch(unit -> unit.agreesWith(named, false)
                                            || settledUnit
                                                    .filter(settled -> settled.agreesWith(unit, false))
                                                    .isPresent()))
                    .ifPresent(named -> table.fault(
                            row.number(),
                            column.text(),
                            "This column is left out, but it speaks of " + named
                                    + ", and the row is read as " + used.get().get(0)
                                    + ". If it is the row's unit, say `column " + column.text()
                                    + " = unit` in a profile. If not, say which is meant with --unit."));
        }
    }

    /** Reports what contradicts the reading, once all rows have been seen. */
    public void check(boolean hourly) {
        days.forEach(this::checkClock);
        uses.forEach(use -> contradiction(use, hourly)
                .ifPresent(reason ->
                        table.fault(table.header().number(), use.heading().text(), reason)));
    }

    private void checkClock(Clock clock, Set<LocalDate> read) {
        for (Remark remark : remarks) {
            NamedZone.inTitle(remark.text()).stream()
                    .filter(named -> read.stream()
                            .anyMatch(
                                    day -> !named.agreesWith(clock.zone(), day.atTime(LocalTime.NOON), clock.ofArea())))
                    .findFirst()
                    .ifPresent(named ->
                            table.fault(0, "", otherZone(remark.place(), named, clock.zone(), clock.ofArea())));
        }
    }

    /** The reason to refuse a time that is read on one clock, though some words name another. */
    static String otherZone(String place, NamedZone named, ZoneId used, ZoneId ofArea) {
        return place + " speaks of " + named.words() + ", but a time with no offset is read on "
                + (used.equals(ofArea) ? "the area's clock, " + used : nameOf(used))
                + ". Say which is meant, as in --zone "
                + named.on(ofArea).map(Evidence::nameOf).orElse("UTC") + " or --zone "
                + (used.equals(ofArea) ? "area" : nameOf(used)) + ".";
    }

    private static String nameOf(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    private Optional<String> contradiction(Use use, boolean hourly) {
        InputTable.Heading heading = use.heading();
        List<Unit> own = heading.isExplained() ? Unit.in(heading.text()) : List.of();
        if (!own.isEmpty() && own.stream().noneMatch(unit -> unit.agreesWith(use.unit(), hourly))) {
            return Optional.of("Its heading speaks of " + own.get(0) + ", but the profile has it read as " + use.unit()
                    + ". Correct the profile; or, if the heading is wrong, add `unit = " + use.unit() + "` to it.");
        }
        Basis basis = own.isEmpty() ? use.basis() : Basis.STATED;
        for (Remark remark : remarks) {
            for (Unit named : Unit.in(remark.text())) {
                boolean rival = basis == Basis.ASSUMED
                        || (named.measuresSame(use.unit()) && (basis == Basis.IMPLIED || isStated(named, remark)));
                if (rival
                        && !named.agreesWith(use.unit(), hourly)
                        && (basis == Basis.ASSUMED || !isOfAnotherColumn(named))) {
                    return Optional.of(remark.place() + " speaks of " + named + ", but "
                            + (basis == Basis.ASSUMED ? "a value with no unit" : "this column") + " is read as "
                            + use.unit() + ". " + cure(use, basis, named));
                }
            }
        }
        return Optional.empty();
    }

    private static String cure(Use use, Basis basis, Unit named) {
        return (basis == Basis.ASSUMED || named.kind() == Unit.Kind.PRICE) && named.isKnown()
                ? "Say which is meant, as in --unit " + quoted(named) + " or --unit " + quoted(use.unit()) + "."
                : "If that is right, give --unit " + quoted(use.unit())
                        + ". If not, correct its heading, or say what it is in a profile.";
    }

    private static String quoted(Unit unit) {
        return unit.words().matches("\\w+") ? unit.words() : "'" + unit.words() + "'";
    }

    /** "Values in MWh" speaks of the table; "Contract: 5 MW" does not, and nor may a file's name. */
    private static boolean isStated(Unit unit, Remark remark) {
        int at = remark.text().replace('_', ' ').indexOf(unit.words());
        return !remark.place().startsWith("The file")
                && STATED.matcher(remark.text().substring(0, at)).find();
    }

    private boolean isOfAnotherColumn(Unit named) {
        return uses.stream().anyMatch(use -> use.unit().agreesWith(named, true))
                || table.header().cells().stream()
                        .flatMap(heading -> Unit.in(heading).stream())
                        .anyMatch(unit -> unit.agreesWith(named, true));
    }
}
