package org.tailrace.tariff.catalog;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tailrace.model.BillingArea;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Holder;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Service;
import org.tailrace.model.Term;
import org.tailrace.tariff.definition.Definition;

/** The declared columns whose values would be misread: by another definition, or by a later version of their own. */
final class ColumnConflicts {

    private record Declared(Definition by, DeclaredInput input) {
        BillingArea area() {
            return by.stored().area();
        }

        /** Whether both would read the same stored values. A point may be in two areas. */
        boolean sharesValues(Declared other) {
            return input.column().equals(other.input.column())
                    && input.hourly() == other.input.hourly()
                    && input.holder() == other.input.holder()
                    && (input.holder() == Holder.POINT || area().equals(other.area()));
        }

        boolean hasUnitOf(Declared other) {
            return input.unit().equals(other.input.unit());
        }

        String unit() {
            return input.unit().isEmpty() ? "as a plain number" : "in " + input.unit();
        }

        /** All that the reading of an hourly file depends on. */
        String kind() {
            return unit() + " for each " + input.holder() + (input.optional() ? ", optional" : "")
                    + (input.signed() ? "" : ", never negative");
        }

        String name() {
            return DefinitionConflicts.name(by.stored());
        }
    }

    private final Registers after;
    private final List<String> conflicts = new ArrayList<>();

    private ColumnConflicts(Registers after) {
        this.after = after;
    }

    static List<String> of(Registers before, Registers after, DefinitionConflicts.StoredValues stored) {
        ColumnConflicts check = new ColumnConflicts(after);
        List<Declared> was = declared(before);
        List<Declared> all = declared(after);
        for (int index = 0; index < all.size(); index++) {
            Declared own = all.get(index);
            all.subList(0, index).forEach(other -> check.compare(other, own));
            if (was.stream().noneMatch(old -> old.sharesValues(own) && old.hasUnitOf(own))) {
                check.withValues(own, stored);
            }
        }
        check.withPoints();
        return check.conflicts;
    }

    private static List<Declared> declared(Registers registers) {
        return Catalog.of(registers).defined().stream()
                .flatMap(each -> each.inputs().stream().map(input -> new Declared(each, input)))
                .toList();
    }

    private void compare(Declared first, Declared second) {
        String column = first.input.column();
        if (first.input.hourly() != second.input.hourly() || !isSameHeading(column, second.input.column())) {
            return;
        }
        if (!column.equals(second.input.column())) {
            conflicts.add(first.name() + " has the column " + column + ", and " + second.name() + " has "
                    + second.input.column() + ". A heading cannot tell them apart. Rename one.");
        } else if (first.input.hourly()
                ? !first.kind().equals(second.kind())
                : first.sharesValues(second) && !first.hasUnitOf(second)) {
            conflicts.add(first.name() + " has " + column + " " + first.kind() + ", and " + second.name() + " has it "
                    + second.kind() + ". Make them the same, or rename one.");
        }
    }

    private static boolean isSameHeading(String one, String other) {
        return one.replace("_", "").equals(other.replace("_", ""));
    }

    /** The column may have been dropped in between, so the version that counts is the one under which they were loaded. */
    private void withValues(Declared own, DefinitionConflicts.StoredValues stored) {
        stored.lastGivenUnder(own.input, idsOf(own)).stream()
                .flatMap(then -> declared(then).stream())
                .filter(old -> old.sharesValues(own) && !old.hasUnitOf(own))
                .forEach(old -> conflicts.add("Values of " + own.input.column() + " are stored " + old.unit() + ", and "
                        + own.name() + " would read them " + own.unit()
                        + ". Keep the unit, give the column a new name, or withdraw the loads of those values first."));
    }

    private Set<String> idsOf(Declared own) {
        if (own.input.holder() == Holder.AREA) {
            return Set.of(own.area().id());
        }
        Set<String> ids = new HashSet<>();
        boolean points = own.input.holder() == Holder.POINT;
        after.entries(points ? Register.POINTS : Register.CONTRACTS).stream()
                .filter(row -> points || after.areaOf(row.text("service")).equals(own.area()))
                .forEach(row -> ids.add(row.text(points ? "point" : "contract")));
        return ids;
    }

    private void withPoints() {
        Catalog catalog = Catalog.of(after);
        for (Service service : catalog.services()) {
            List<Term> terms = catalog.pointTerms(service.name());
            for (Term term : terms) {
                if (terms.stream()
                        .anyMatch(other -> other.column().equals(term.column())
                                && !(other.kind() == term.kind()
                                        && other.choices().equals(term.choices())))) {
                    conflicts.add("Two tariffs give the points of " + service.name() + " the column " + term.column()
                            + ", each of another kind. Make them the same, or rename one.");
                }
                after.entries(Register.POINTS).stream()
                        .filter(row -> !fits(row.text(term.column()), term)
                                && after.rowsOf(row.text("contract")).stream()
                                        .anyMatch(contract -> contract.is(service)))
                        .findFirst()
                        .ifPresent(
                                row -> conflicts.add(
                                        "Point " + row.text("point") + " (" + row.source() + ") has "
                                                + term.column() + " = " + row.text(term.column())
                                                + ", which that column could no longer hold. Keep what it holds, or give it a new name."));
            }
        }
    }

    private static boolean fits(String cell, Term term) {
        return cell.isEmpty()
                || switch (term.kind()) {
                    case QUANTITY -> cell.matches("[\\d.]+");
                    case FLAG -> cell.matches("yes|no");
                    default -> term.choices().contains(cell);
                };
    }
}
