package org.tailrace.intake.table;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.Unit;
import org.tailrace.intake.notation.Words;

/**
 * What a table says of its units in places that are not read as such: its remarks, the headings that a profile explains,
 * and the columns that are left out. A contradiction is a fault, or a note if the profile's {@code unit} settles it.
 */
public final class Evidence {

    private static final Pattern STATED = Pattern.compile("(?i)(^|\\bin|\\bunits?\\b\\W*|\\buom\\W*|\\bare|[(\\[]) ?$");

    private static final Pattern DEMAND = Pattern.compile("(?i)(?<![a-z])demands?(?![a-z])");

    /** How a column came by its unit. */
    public enum Basis {
        /** Its own heading or row names it. */
        STATED,
        /** A profile names it, or it is that of a price. */
        IMPLIED,
        /** Nothing does, and it is taken to be kWh. */
        ASSUMED
    }

    private record Contradiction(Unit named, String reason) {}

    private record Use(InputTable.Heading heading, Unit unit, Basis basis) {}

    private final InputTable table;

    private final Optional<Unit> settledUnit;

    private final Set<Use> uses = new LinkedHashSet<>();

    private final List<InputTable.Heading> unitColumns = new ArrayList<>();

    Evidence(InputTable table) {
        this.table = table;

        this.settledUnit = table.profile().get("unit").flatMap(Evidence::unitOf);
    }

    /** The unit of a channel or a column by its name. A price that names none is in $/MWh. */
    public static Optional<Unit> unitOf(String name) {
        return Unit.in(name).stream()
                .findFirst()
                .or(() -> Words.key(name).endsWith("price") ? Unit.of("$/MWh") : Optional.empty());
    }

    /** A column that is left out may hold units all the same. */
    void leftOut(InputTable.Heading column) {
        if (table.holdsOnly(column, cell -> Unit.of(cell).isPresent())) {
            unitColumns.add(column);
        }
    }

    /** The columns that are left out, but are set against each row's units. */
    public List<InputTable.Heading> unitColumns() {
        return unitColumns;
    }

    /** Says that a column's values are read in a unit. */
    public void readIn(Unit unit, InputTable.Heading heading, Basis basis) {
        uses.add(new Use(heading, unit, basis));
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
        for (Use use : uses) {
            boolean settled = settledUnit
                    .filter(unit -> unit.agreesWith(use.unit(), false))
                    .isPresent();
            contradiction(use, hourly).ifPresent(found -> {
                if (!settled) {
                    table.fault(table.header().number(), use.heading().text(), found.reason());
                } else if (use.basis() != Basis.STATED && verdicts().distinct().count() > 1) {
                    table.fault(
                            table.header().number(),
                            use.heading().text(),
                            "It says that values are in " + found.named() + ", and that they are in " + use.unit()
                                    + ". Give each part a file of its own, or add a column unit.");
                } else {
                    table.overruled(found.named().words(), "as " + use.unit(), "unit");
                }
            });
        }
    }

    /** For each remark that states a unit, whether it is the profile's. */
    Stream<Boolean> verdicts() {
        return settledUnit.stream()
                .flatMap(settled -> table.remarks().all().stream()
                        .filter(remark -> remark.reach() != Remarks.Reach.FILE)
                        .flatMap(remark -> Unit.in(remark.text()).stream()
                                .filter(named ->
                                        named.isKnown() && named.measuresSame(settled) && isStated(named, remark)))
                        .map(named -> named.agreesWith(settled, true)));
    }

    private Optional<Contradiction> contradiction(Use use, boolean hourly) {
        InputTable.Heading heading = use.heading();
        List<Unit> own = heading.isExplained() ? Unit.in(heading.text()) : List.of();
        Optional<Unit> contrary = own.stream()
                .filter(Unit::isMultiple)
                .findFirst()
                .or(() -> own.stream()
                        .findFirst()
                        .filter(unused -> own.stream().noneMatch(unit -> unit.agreesWith(use.unit(), hourly))));
        if (contrary.isPresent()) {
            return contrary.map(named -> new Contradiction(
                    named,
                    "Its heading speaks of " + named + ", but the profile has it read as " + use.unit()
                            + ". Correct the profile; or, if that is right, add `unit = " + use.unit() + "` to it."));
        }
        Basis basis = own.isEmpty() ? use.basis() : Basis.STATED;
        for (Remarks.Remark remark : table.remarks().all()) {
            for (Unit named : Unit.in(remark.text())) {
                boolean near = remark.reach() != Remarks.Reach.FILE && (named.isMultiple() || isStated(named, remark));
                boolean rival = basis == Basis.ASSUMED
                        || (named.measuresSame(use.unit())
                                && (basis == Basis.IMPLIED || near)
                                && !isOfAnotherColumn(named, hourly));
                if (rival && !named.agreesWith(use.unit(), hourly)) {
                    return Optional.of(new Contradiction(
                            named,
                            remark.place() + " speaks of " + named + ", but "
                                    + (basis == Basis.ASSUMED ? "a value with no unit" : "this column") + " is read as "
                                    + use.unit() + ". " + cure(use, basis, named)));
                }
            }
        }
        return basis != Basis.ASSUMED || hourly
                ? Optional.empty()
                : table.remarks()
                        .first(DEMAND)
                        .map(
                                remark -> new Contradiction(
                                        use.unit(),
                                        remark.place()
                                                + " speaks of demand, but a value with no unit is read as energy, and added up. Say which is meant, as in --unit kw or --unit kwh."));
    }

    private static String cure(Use use, Basis basis, Unit named) {
        if (use.unit().kind() == Unit.Kind.DECLARED) {
            return "Give it as its tariff declares it, in a file without those words.";
        }
        return (basis == Basis.ASSUMED || named.kind() == Unit.Kind.PRICE) && named.isKnown()
                ? "Say which is meant, as in --unit " + quoted(named) + " or --unit " + quoted(use.unit()) + "."
                : "If that is right, give --unit " + quoted(use.unit())
                        + ". If not, correct its heading, or say what it is in a profile.";
    }

    private static String quoted(Unit unit) {
        return unit.words().matches("\\w+") ? unit.words() : "'" + unit.words() + "'";
    }

    /** "Values in MWh" speaks of the table; "Contract: 5 MW" does not. */
    private static boolean isStated(Unit unit, Remarks.Remark remark) {
        int at = remark.text().replace('_', ' ').indexOf(unit.words());
        return STATED.matcher(remark.text().substring(0, at)).find();
    }

    private boolean isOfAnotherColumn(Unit named, boolean hourly) {
        return uses.stream().anyMatch(use -> use.unit().agreesWith(named, hourly))
                || table.header().cells().stream()
                        .flatMap(heading -> Unit.in(heading).stream())
                        .anyMatch(unit -> unit.agreesWith(named, hourly));
    }
}
