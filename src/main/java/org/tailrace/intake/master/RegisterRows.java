package org.tailrace.intake.master;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.NamedColumns;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.Destination;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.InputFile;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Tariffs;

/** The register rows of one load: each is checked alone, then against the others and those of earlier loads. */
public final class RegisterRows {
    private final Registers known;
    private final IdDirectory directory;
    private final Faults faults;
    private final ContractRows contracts;
    private final DatedRows dated;
    private final RateRows rates;
    private final Map<Register, Map<List<String>, Entry>> entries = new EnumMap<>(Register.class);

    public RegisterRows(Registers known, IdDirectory directory, Faults faults, Consumer<Finding> notices) {
        this.known = known;
        this.directory = directory;
        this.faults = faults;
        this.contracts = new ContractRows(directory);
        this.dated = new DatedRows(known, directory, notices);
        this.rates = new RateRows(known, directory, notices);
    }

    public void read(InputTable table, TableKind kind, InputFile file) {
        Register register = kind.register().orElseThrow();
        new NamedColumns(table, kind.columns()).read(fields -> {
            switch (register) {
                case CUSTOMERS -> fields.change("customer", directory::declareCustomer);
                case CONTRACTS -> contracts.contract(fields);
                case POINTS -> contracts.point(fields);
                case RESERVATIONS -> dated.reservation(fields);
                case EVENTS -> dated.event(fields);
                case RATES -> rates.rate(fields);
            }
            if (fields.has("to") && fields.text("to").compareTo(fields.text("from")) < 0) {
                fields.fault(
                        "to", "Expected " + fields.text("from") + " or later, but found " + fields.text("to") + ".");
            }
            if (fields.isGood()) {
                add(new Entry(register, fields.cells(), file, fields.row()), fields);
            }
        });
    }

    private void add(Entry entry, ParsedRow fields) {
        Entry first = entries.computeIfAbsent(entry.register(), unused -> new LinkedHashMap<>())
                .putIfAbsent(entry.key(), entry);
        if (first != null) {
            Stream.concat(entry.cells().keySet().stream(), first.cells().keySet().stream())
                    .filter(column -> !plain(entry, column).equals(plain(first, column)))
                    .findFirst()
                    .ifPresent(column -> fields.fault(
                            column,
                            String.join(" ", entry.key()).strip().replaceAll(" +", " ") + " is given twice, with "
                                    + BadCell.quote(entry.text(column)) + " here and "
                                    + BadCell.quote(first.text(column)) + " in "
                                    + first.file().name() + " row " + first.row()
                                    + ". Keep one row; a correction goes in a later load."));
        }
    }

    /** Outside contracts, where a blank term may mean yes, a blank flag is no. */
    private static String plain(Entry entry, String column) {
        return entry.register() != Register.CONTRACTS && entry.text(column).equals("no") ? "" : entry.text(column);
    }

    /** Checks the rows together, and passes them on. Returns the registers as this load leaves them. */
    public Registers finish(Destination destination) {
        List<Entry> added = entries.values().stream()
                .flatMap(rows -> rows.values().stream())
                .toList();
        if (added.isEmpty()) {
            return known;
        }
        Registers all = known.with(added);
        RateBook book = Tariffs.rateBook(all);
        for (Entry entry : added) {
            List<Schedule.Objection> objections = switch (entry.register()) {
                case CONTRACTS -> ContractRows.objections(entry, known, all);
                case RESERVATIONS -> dated.objections(entry, all);
                case RATES -> rates.objections(entry, book);
                case CUSTOMERS, POINTS, EVENTS -> List.of();
            };
            objections.forEach(
                    objection -> faults.add(entry.file().name(), entry.row(), objection.column(), objection.reason()));
        }
        if (!faults.any()) {
            added.forEach(destination::add);
        }
        return all;
    }
}
