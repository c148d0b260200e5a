package org.tailrace.inquiry;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Entry;
import org.tailrace.model.Holder;
import org.tailrace.model.Point;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Spelling;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;

/**
 * Something that an id names, with the rows that speak of it.
 *
 * @param holder null for a customer, which has no hours and no clock of its own
 */
public record Subject(
        String id, @Nullable Holder holder, @Nullable BillingArea area, List<Entry> rows) {
    /** A customer may share its id with one other thing. The customer comes first. */
    public static List<Subject> named(String typed, Registers registers) {
        return Stream.concat(customer(typed, registers).stream(), other(typed, registers).stream())
                .toList();
    }

    public static Optional<Subject> customer(String typed, Registers registers) {
        return registers.entries(Register.CUSTOMERS).stream()
                .filter(row -> row.text("customer").equalsIgnoreCase(typed.strip()))
                .findFirst()
                .map(row -> new Subject(
                        row.text("customer"),
                        null,
                        null,
                        Stream.concat(Stream.of(row), rowsOf(registers.contractIds(row.text("customer")), registers))
                                .toList()));
    }

    public static Optional<Subject> other(String typed, Registers registers) {
        return new IdDirectory(registers)
                .lookUp(typed.strip())
                .map(found -> new Subject(
                        found.id(),
                        found.holder(),
                        found.area(),
                        found.holder() == Holder.CONTRACT
                                ? rowsOf(Set.of(found.id()), registers).toList()
                                : all(registers)
                                        .filter(row -> names(row, found.id()))
                                        .toList()));
    }

    public static Refusal unknown(String typed, Registers registers) {
        List<String> ids = new ArrayList<>(new IdDirectory(registers).ids(List.of(Holder.values())));
        registers.entries(Register.CUSTOMERS).forEach(row -> ids.add(row.text("customer")));
        List<String> named = registers.entries(Register.CUSTOMERS).stream()
                .filter(row -> row.text("name").equalsIgnoreCase(typed.strip()))
                .map(row -> row.text("customer"))
                .toList();
        return new Refusal("There is no customer, contract, point, meter, reservation or area " + typed + "."
                + (named.isEmpty()
                        ? Spelling.suggest(typed, ids)
                        : " That is the name of " + String.join(" or ", named) + "."));
    }

    private static Stream<Entry> all(Registers registers) {
        return Arrays.stream(Register.values()).flatMap(register -> registers.entries(register).stream());
    }

    private static Stream<Entry> rowsOf(Set<String> contracts, Registers registers) {
        Set<String> ids = new HashSet<>(contracts);
        contracts.forEach(contract -> registers.pointRows(contract).forEach(point -> ids.add(point.id())));
        return all(registers)
                .filter(row -> contracts.contains(row.text("contract"))
                        || ids.contains(row.text("id"))
                        || contracts.contains(row.text("item")));
    }

    private static boolean names(Entry row, String id) {
        return Stream.of("point", "reservation", "id", "item")
                        .anyMatch(column -> row.text(column).equals(id))
                || (row.register() == Register.POINTS
                        && Point.of(row).meterIds().contains(id));
    }

    public String kind() {
        return holder == null ? "customer" : holder.toString();
    }

    /** In the order of their keys, so that a contract's amendments follow each other. */
    public List<Entry> rows(Register register) {
        return rows.stream()
                .filter(row -> row.register() == register)
                .sorted(comparing(row -> String.join("\n", row.key())))
                .toList();
    }

    /** A table for each register that has rows of it, with the columns that any of them fills. */
    public List<Listing<?>> tables() {
        return Arrays.stream(Register.values())
                .filter(register -> !rows(register).isEmpty())
                .<Listing<?>>map(this::table)
                .toList();
    }

    public Listing<Entry> table(Register register) {
        List<Entry> own = rows(register);
        // A definition's terms follow the built-in columns.
        List<String> filled = Stream.concat(
                        TableKind.ofName(register.id()).orElseThrow().columnNames().stream(),
                        own.stream()
                                .filter(row -> register == Register.CONTRACTS || register == Register.POINTS)
                                .flatMap(row -> row.cells().keySet().stream())
                                .sorted())
                .distinct()
                .filter(column -> own.stream().anyMatch(row -> !row.text(column).isEmpty()))
                .filter(column -> !(holder == null && register == Register.CONTRACTS && column.equals("customer")))
                .toList();
        Listing<Entry> table = Listing.of(Column.heading(register.id()), own);
        for (String column : filled) {
            table = column.matches("(.*_)?kwh?")
                    ? table.number(column, row -> row.text(column).isEmpty() ? "" : new BigDecimal(row.text(column)))
                    : table.text(column, row -> row.text(column));
        }
        return table.text("source", Entry::source);
    }
}
