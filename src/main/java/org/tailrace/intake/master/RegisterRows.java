package org.tailrace.intake.master;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Limits;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.NamedColumns;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.Decimals;
import org.tailrace.model.Destination;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.InputFile;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.Tariffs;

/** The register rows of one load: each is checked alone, then against the others and those of earlier loads. */
public final class RegisterRows {
    private final Registers known;
    private final IdDirectory directory;
    private final Faults faults;
    private final Consumer<Finding> notices;
    private final ContractRows contracts;
    private final PointTerms pointTerms;
    private final DatedRows dated;
    private final RateRows rates;
    private final OpeningRows opening;
    private final PaymentRows payments;
    private final Supplier<Receipts> receipts;

    /** Those on rows of money, which a large file may repeat by the thousand. */
    private final List<Finding> ofMoney = new ArrayList<>();

    private int rowsOfMoney;

    private final Destination destination;
    private final Map<Register, Map<List<String>, Entry>> entries = new EnumMap<>(Register.class);

    public RegisterRows(
            Registers known, IdDirectory directory, Faults faults, Consumer<Finding> notices, Destination destination) {
        this.destination = destination;
        // Each kind is read after those that it may name, so each looks at the registers when its first row asks.
        this.opening = new OpeningRows(known, directory, destination, SingletonSupplier.of(this::payersSoFar));
        this.payments = new PaymentRows(known, directory, SingletonSupplier.of(this::payersSoFar), ofMoney::add);
        this.receipts = SingletonSupplier.of(() -> new Receipts(payersSoFar(), ofMoney::add));
        this.known = known;
        this.directory = directory;
        this.faults = faults;
        this.notices = notices;
        this.contracts = new ContractRows(directory, Catalog.of(known));
        this.pointTerms = new PointTerms(known);
        this.dated = new DatedRows(known, directory, notices);
        this.rates = new RateRows(known, directory, notices);
    }

    private Payers payersSoFar() {
        return new Payers(known.with(added()), destination);
    }

    public void read(InputTable table, TableKind kind, InputFile file) {
        Register register = kind.register().orElseThrow();
        NamedColumns columns = new NamedColumns(table, kind.columns(Catalog.of(known)));
        if (register == Register.BANK) {
            readBank(table, columns, file);
            return;
        }
        // A file of addresses or accounts is no reason to forget the names.
        Map<String, String> only = register == Register.CUSTOMERS && !columns.has("name")
                ? Map.of(
                        Entry.ONLY,
                        kind.columnNames().stream().filter(columns::has).collect(joining(" ")))
                : Map.of();
        columns.read(fields -> {
            switch (register) {
                case CUSTOMERS ->
                    fields.change("customer", id -> {
                        String known = directory.declareCustomer(id);
                        directory.nameCustomer(known, fields.text("name"));
                        return known;
                    });
                case CONTRACTS -> {
                    contracts.contract(fields);
                    pointTerms.contract(fields);
                }
                case POINTS -> {
                    contracts.point(fields);
                    pointTerms.point(fields);
                }
                case RESERVATIONS -> dated.reservation(fields);
                case EVENTS -> dated.event(fields);
                case RATES -> rates.rate(fields);
                case OPENING -> opening.item(fields);
                case PAYMENTS -> {
                    countRowOfMoney();
                    payments.payment(fields, file);
                }
                case TARIFFS, BANK -> throw new IllegalArgumentException(register + " is not read row by row");
            }
            Map<String, String> cells = fields.cells();
            cells.putAll(only);
            Entry entry = new Entry(register, cells, file, fields.row());
            if (fields.has("to") && entry.days().count() == 0) {
                fields.fault(
                        "to", "Expected " + fields.text("from") + " or later, but found " + fields.text("to") + ".");
            }
            if (fields.isGood()) {
                add(entry, fields);
            }
        });
    }

    private void readBank(InputTable table, NamedColumns columns, InputFile file) {
        if (!columns.has("amount")) {
            table.fault(
                    table.header().number(),
                    "",
                    "The column amount is missing. Say in a profile which holds the credits, as in `column Deposit = amount`.");
            return;
        }
        BankRows rows = new BankRows(table, file);
        columns.read(fields -> {
            countRowOfMoney();
            rows.row(fields);
        });
        Map<List<String>, Entry> stored = entries.computeIfAbsent(Register.BANK, unused -> new LinkedHashMap<>());
        receipts.get().of(rows, table).forEach(entry -> stored.putIfAbsent(entry.key(), entry));
    }

    private void countRowOfMoney() {
        if (++rowsOfMoney > Limits.PAYMENTS) {
            throw new Unreadable(
                    "A load takes at most " + Decimals.count(Limits.PAYMENTS, "row")
                            + " of payments. Leave out those of invoices that were settled before you began, or split the file.");
        }
    }

    private void add(Entry entry, ParsedRow fields) {
        Map<List<String>, Entry> rows = entries.computeIfAbsent(entry.register(), unused -> new LinkedHashMap<>());
        Entry first = rows.putIfAbsent(entry.key(), entry);
        if (first != null) {
            if (entry.register() == Register.PAYMENTS || entry.register() == Register.OPENING) {
                ofMoney.add(new Finding(
                        "",
                        "row-repeated",
                        entry.source() + " repeats " + first.source() + ", so "
                                + entry.key().get(0) + " counts once. If they are two, give each its own "
                                + entry.register().keyColumns().get(0) + "."));
            }
            rows.put(
                    entry.key(),
                    first.cells().containsKey(Entry.ONLY)
                            ? first.over(entry)
                            : entry.cells().containsKey(Entry.ONLY) ? entry.over(first) : first);
            Stream.concat(entry.cells().keySet().stream(), first.cells().keySet().stream())
                    .filter(column -> !column.equals(Entry.ONLY) && entry.speaksOf(column) && first.speaksOf(column))
                    .filter(column -> !plain(entry, column).equals(plain(first, column)))
                    .findFirst()
                    .ifPresent(column -> fields.fault(
                            column,
                            String.join(" ", entry.key()).strip().replaceAll(" +", " ") + " is given twice, with "
                                    + BadCell.quote(entry.text(column)) + " here and "
                                    + BadCell.quote(first.text(column)) + " in "
                                    + first.file().name() + " row " + first.row()
                                    + ". If one corrects the other, it goes in a later load."));
        }
    }

    /** What a cell means. A blank flag is no, except in contracts and for {@code federal_in_schedule}. */
    private static String plain(Entry entry, String column) {
        if (column.equals("to")) {
            return entry.days().to().toString();
        }
        boolean blankIsNo = entry.register() != Register.CONTRACTS && !column.equals("federal_in_schedule");
        return blankIsNo && entry.text(column).equals("no") ? "" : entry.text(column);
    }

    private List<Entry> added() {
        return entries.values().stream().flatMap(rows -> rows.values().stream()).toList();
    }

    /** Checks the rows together, and passes them on. Returns the registers as this load leaves them. */
    public Registers finish() {
        List<Entry> added = added();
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
                case CUSTOMERS, POINTS, EVENTS, TARIFFS, PAYMENTS, OPENING, BANK -> List.of();
            };
            objections.forEach(
                    objection -> faults.add(entry.file().name(), entry.row(), objection.column(), objection.reason()));
        }
        AmbiguousEnds.refuse(added, all, faults);
        if (rowsOfMoney > 0 && !faults.any()) {
            ofMoney.addAll(PaymentDoubts.of(known.cashbook(), new Payers(all, destination)));
        }
        Finding.summedUp(ofMoney.stream()).forEach(notices);
        Namesakes.among(added, known, all).forEach(notices);
        if (!faults.any()) {
            added.forEach(destination::add);
        }
        return all;
    }
}
