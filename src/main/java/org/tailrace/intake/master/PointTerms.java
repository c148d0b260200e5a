package org.tailrace.intake.master;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.Column;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Term;
import org.tailrace.tariff.catalog.Catalog;

/** Checks the columns that definitions add to {@code points}. One that is needed and blank is for the rules to hold. */
final class PointTerms {
    private final Catalog catalog;
    private final List<String> columns;
    private final Map<String, String> serviceOf = new HashMap<>();

    PointTerms(Registers known) {
        catalog = Catalog.of(known);
        columns = catalog.pointTerms().stream().map(Term::column).distinct().toList();
        known.entries(Register.CONTRACTS).forEach(row -> serviceOf.put(row.text("contract"), row.text("service")));
    }

    /** A load's contracts are read before its points. */
    void contract(ParsedRow row) {
        serviceOf.put(row.text("contract"), row.text("service"));
    }

    void point(ParsedRow row) {
        String service = serviceOf.getOrDefault(row.text("contract"), "");
        // Without a service the load is refused already.
        for (String column : service.isEmpty() ? List.<String>of() : columns) {
            catalog.pointTerms(service).stream()
                    .filter(term -> term.column().equals(column))
                    .findFirst()
                    .ifPresentOrElse(
                            term -> row.read(Column.of(column, ContractRows.typeOf(term), term.choices())),
                            () -> row.change(column, cell -> refuseUnlessHarmless(cell, service)));
        }
    }

    private static String refuseUnlessHarmless(String cell, String service) {
        if (Words.isNo(cell) || Words.isMissing(cell) || cell.matches("0[.,]0*")) {
            return "";
        }
        throw new BadCell("The points of a " + service + " contract have no such term; leave it blank.");
    }
}
