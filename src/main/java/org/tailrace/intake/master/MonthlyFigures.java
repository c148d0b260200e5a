package org.tailrace.intake.master;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Unit;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.NamedColumns;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Destination;
import org.tailrace.model.Holder;
import org.tailrace.model.InputFile;
import org.tailrace.model.Measure;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.tariff.catalog.Catalog;

/** Reads the figures that are given once a month: {@code monthly} and {@code balances}. */
public final class MonthlyFigures {
    private static final Set<Measure> SIGNED = Set.of(Measure.PEAK_KW, Measure.NET_PEAK_KW, Measure.COINCIDENT_KW);

    private static final List<Holder> ANY = List.of(Holder.POINT, Holder.CONTRACT, Holder.RESERVATION, Holder.AREA);
    private static final Pattern HOUR = Pattern.compile("(?i)(?:he ?)?0?([1-9]|1\\d|2[0-4])(?:[:.,]0+)*");

    private record Key(String id, YearMonth month, Measure measure) {}

    private record Given(String value, InputFile file, int row, int tag) {}

    private final IdDirectory directory;
    private final Registers registers;
    private final Destination destination;
    private final Map<Measure, List<Holder>> holdersOf;
    private final Map<Measure, List<Holder>> inAnyArea;
    private final Map<Key, List<Given>> given = new LinkedHashMap<>();
    private final Map<String, YearMonth> months = new HashMap<>();
    private String repeats = "";

    public MonthlyFigures(IdDirectory directory, Registers registers, Destination destination) {
        this.directory = directory;
        this.registers = registers;
        this.destination = destination;
        this.holdersOf = TableKind.monthlyHolders(Catalog.of(registers));
        this.inAnyArea = TableKind.undeclaredHolders(Catalog.of(registers));
    }

    public void read(InputTable table, TableKind kind, InputFile file) {
        repeats = table.profile().get("repeats").orElse("");
        NamedColumns form = new NamedColumns(table, kind.columns(Catalog.of(registers)));
        if (kind == TableKind.BALANCES) {
            form.read(row -> balance(row, file));
        } else {
            List<Measure> measures = holdersOf.keySet().stream()
                    .filter(measure -> form.has(measure.name()))
                    .toList();
            form.read(row -> monthly(row, measures, file));
        }
    }

    private void monthly(ParsedRow row, List<Measure> measures, InputFile file) {
        IdDirectory.Subject subject =
                row.resolve("id", id -> directory.find(id, ANY)).orElse(null);
        for (Measure measure : measures) {
            String column = measure.name();
            if (subject == null) {
                continue;
            }
            List<DeclaredInput> declared = directory.declared(subject, column, false);
            if (!row.has(column)) {
                // A failed look-up must not pass for 0. A dash is an accountant's 0.
                if (!Words.key(row.written(column)).isEmpty()
                        && declared.stream().anyMatch(DeclaredInput::optional)) {
                    row.require(column, "This figure counts as 0 if it is left out: give it, or leave the cell blank.");
                }
                continue;
            }
            List<Holder> holders = requireNonNull(holdersOf.get(measure));
            String value = row.text(column);
            boolean ordinary = inAnyArea.getOrDefault(measure, List.of()).contains(subject.holder());
            boolean signed =
                    (!ordinary || SIGNED.contains(measure)) && declared.stream().allMatch(DeclaredInput::signed);
            if (!holders.contains(subject.holder())) {
                // Spreadsheets fill the cells that do not apply with zeros.
                if (!value.equals("0")) {
                    row.fault(
                            column,
                            "It is given for "
                                    + Words.oneOf(
                                            holders.stream().map(IdDirectory::a).toList()) + ", but " + subject.id()
                                    + " is " + IdDirectory.a(subject.holder()) + ".");
                }
            } else if (!ordinary && declared.isEmpty()) {
                // An id without an area has been refused already.
                if (!value.equals("0") && subject.area() != null) {
                    row.fault(column, IdDirectory.undeclared(subject, column));
                }
            } else if (subject.holder() == Holder.RESERVATION && !isHourly(subject.id())) {
                row.fault(column, "It is given for an hourly reservation, and " + subject.id() + " is not one.");
            } else if (value.startsWith("-") && !signed) {
                row.fault(column, "Expected a number that is not negative, but found " + value + ".");
            } else if (measure.equals(Measure.TAGS) && value.contains(".")) {
                row.fault(column, "Expected a whole number, but found " + value + ".");
            } else {
                boolean addsUp = declared.isEmpty()
                        ? column.endsWith("_kwh")
                        : Unit.declared(declared.get(0).unit()).accrues();
                add(row, column, subject.id(), measure, addsUp || measure.equals(Measure.TAGS), file);
            }
        }
    }

    private boolean isHourly(String reservation) {
        return registers
                .entry(Register.RESERVATIONS, List.of(reservation))
                .map(entry -> entry.flag("cancelled") || entry.text("increment").equals("hour"))
                .orElse(true);
    }

    private void balance(ParsedRow row, InputFile file) {
        Optional<IdDirectory.Subject> point = row.resolve("point", id -> directory.find(id, List.of(Holder.POINT)));
        Optional<Integer> hour = row.resolve("he", cell -> {
            Matcher number = HOUR.matcher(cell);
            if (!number.matches()) {
                throw BadCell.expected("an hour ending from 1 to 24", cell);
            }
            return Integer.valueOf(number.group(1));
        });
        // A balance that is absent counts as 0, so one that is said to be unknown must not pass for absent.
        if (!row.written("kwh").isEmpty()) {
            row.require("kwh", "A balance that is left out counts as 0: give it, or leave the cell blank.");
        }
        if (row.isGood() && row.has("kwh")) {
            add(
                    row,
                    "kwh",
                    point.orElseThrow().id(),
                    Measure.balance(row.text("day_type").equals("weekend"), hour.orElseThrow()),
                    false,
                    file);
        }
    }

    private void add(ParsedRow row, String column, String id, Measure measure, boolean addsUp, InputFile file) {
        String value = row.text(column);
        if (!row.has("month")) {
            return;
        }
        YearMonth month = months.computeIfAbsent(row.text("month"), YearMonth::parse);
        List<Given> earlier = given.computeIfAbsent(new Key(id, month, measure), unused -> new ArrayList<>(1));
        Given next = new Given(value, file, row.row(), row.digestOfLeftOut());
        boolean transactions = addsUp
                && !value.equals(ParsedRow.CLEAR)
                && earlier.stream().noneMatch(each -> each.value().equals(ParsedRow.CLEAR));
        if (earlier.stream().anyMatch(each -> each.value().equals(value) && each.tag() == next.tag())) {
            return;
        }
        if (earlier.isEmpty() || (transactions && repeats.equals("add"))) {
            earlier.add(next);
            return;
        }
        Given first = earlier.get(0);
        boolean same = first.value().equals(value);
        if (!same || (transactions && !value.equals("0") && repeats.isEmpty())) {
            row.fault(
                    column,
                    measure.name() + " of " + id + " for " + month + " is given twice, as " + value + " here and "
                            + first.value() + " in "
                            + first.file().name() + " row " + first.row() + "."
                            + (transactions ? " If they are two transactions, give --repeats add." : "")
                            + (same
                                    ? " If one was exported twice, give --repeats keep-one."
                                    : " If one corrects the other, it goes in a later load."));
        }
    }

    /** Passes the figures on, once every file has been read. */
    public void finish() {
        given.forEach((key, rows) -> {
            Given first = rows.get(0);
            BigDecimal value = first.value().equals(ParsedRow.CLEAR)
                    ? null
                    : rows.stream()
                            .map(each -> new BigDecimal(each.value()))
                            .reduce(BigDecimal::add)
                            .orElseThrow();
            destination.add(key.id(), key.month(), key.measure(), value, first.file(), first.row());
        });
    }
}
