package org.tailrace.report.listing;

import static java.math.BigDecimal.ZERO;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Decimals;
import org.tailrace.report.Csv;
import org.tailrace.report.JsonObject;
import org.tailrace.report.TextTable;
import org.tailrace.report.listing.Column.Kind;

/**
 * A table, stated once for every place that shows it.
 *
 * <pre>{@code
 * Listing.of("Payments", payments).text("payment", Payment::id).money("amount", Payment::amount).withTotal()
 * }</pre>
 *
 * @param footer rows for people, such as a total. CSV and JSON leave them out, since a program would add them in.
 */
public record Listing<T>(String title, List<T> items, List<Column<T>> columns, List<List<Object>> footer) {

    public static <T> Listing<T> of(String title, List<T> items) {
        return new Listing<>(title, items, List.of(), List.of());
    }

    /** Names and values, under no headings. */
    public static Listing<?> facts(List<Map.Entry<String, String>> facts) {
        return of("", facts).text("", Map.Entry::getKey).text("", Map.Entry::getValue);
    }

    public Listing<T> text(String name, Function<T, ?> value) {
        return column(name, Kind.TEXT, value);
    }

    public Listing<T> number(String name, Function<T, ?> value) {
        return column(name, Kind.NUMBER, value);
    }

    public Listing<T> money(String name, Function<T, ?> value) {
        return column(name, Kind.MONEY, value);
    }

    public Listing<T> column(String name, Kind kind, Function<T, ?> value) {
        return new Listing<>(title, items, plus(columns, new Column<>(name, kind, value)), footer);
    }

    public Listing<T> withFooter(Object... cells) {
        return new Listing<>(title, items, columns, plus(footer, List.of(cells)));
    }

    /** With the sum of each column of money, if it has several rows. */
    public Listing<T> withTotal() {
        Object[] sums = columns.stream()
                .map(column -> column.addsUp() ? sumOf(column) : "")
                .toArray();
        sums[0] = "Total";
        return items.size() < 2 ? this : withFooter(sums);
    }

    /** With its instants on a clock, for people. Programs get them in UTC. */
    public Listing<T> withTimes(Function<Instant, String> clock) {
        return new Listing<>(
                title,
                items,
                columns.stream()
                        .map(column -> new Column<T>(
                                column.name(),
                                column.kind(),
                                column.value()
                                        .andThen(cell -> cell instanceof Instant time ? clock.apply(time) : cell)))
                        .toList(),
                footer);
    }

    private BigDecimal sumOf(Column<T> column) {
        return items.stream()
                .map(column.value())
                .filter(BigDecimal.class::isInstance)
                .map(BigDecimal.class::cast)
                .reduce(ZERO, BigDecimal::add);
    }

    /** Some of its items, such as a page. The footer is still that of all. */
    public Listing<T> showing(List<T> some) {
        return new Listing<>(title, some, columns, footer);
    }

    /** Only the items that pass a test. A total is added up afresh. */
    public Listing<T> where(Predicate<T> wanted) {
        List<T> some = items.stream().filter(wanted).toList();
        Listing<T> narrowed = new Listing<>(title, some, columns, List.of());
        return some.size() == items.size() ? this : footer.isEmpty() ? narrowed : narrowed.withTotal();
    }

    public Listing<T> titled(String other) {
        return new Listing<>(other, items, columns, footer);
    }

    /** For a file whose columns are fixed, and leave no room for the words. */
    public Listing<T> withoutNotes() {
        return without(column -> column.kind() == Kind.NOTE);
    }

    /** Without some of its last columns. */
    public Listing<T> without(Predicate<Column<T>> unwanted) {
        return new Listing<>(
                title, items, columns.stream().filter(unwanted.negate()).toList(), footer);
    }

    /** Its first rows. The title then says how many there are. */
    public Listing<T> first(int most) {
        String cut = " (the first " + most + " of " + Decimals.grouped(BigDecimal.valueOf(items.size())) + ")";
        return items.size() <= most ? this : new Listing<>(title + cut, items.subList(0, most), columns, footer);
    }

    public boolean isEmpty() {
        return items.isEmpty();
    }

    /** The items' cells. A blank is the empty string. */
    public List<List<Object>> rows() {
        return items.stream()
                .map(item -> columns.stream()
                        .map(column -> Objects.<Object>requireNonNullElse(
                                column.value().apply(item), ""))
                        .toList())
                .toList();
    }

    /** The rows and then the footer. */
    public List<List<Object>> rowsForPeople() {
        return Stream.concat(rows().stream(), footer.stream()).toList();
    }

    /** For a terminal, without the title. */
    public List<String> lines(String indent) {
        List<Column<T>> aligned =
                columns.stream().takeWhile(column -> column.kind() != Kind.NOTE).toList();
        TextTable table = new TextTable(aligned.stream()
                .map(column -> column.heading() + (column.isFigure() ? ">" : ""))
                .toArray(String[]::new));
        for (List<Object> row : rowsForPeople()) {
            table.row(IntStream.range(0, Math.min(row.size(), aligned.size()))
                    .mapToObj(at -> aligned.get(at).text(row.get(at)))
                    .toArray());
            row.stream().skip(aligned.size()).forEach(note -> table.note(note.toString()));
        }
        return table.lines(indent);
    }

    public void print(PrintWriter out) {
        if (!title.isEmpty()) {
            out.println();
            out.println(TextTable.printable(title));
        }
        print(out, title.isEmpty() ? "" : "  ");
    }

    /** Without the title. */
    public void print(PrintWriter out, String indent) {
        lines(indent).forEach(out::println);
    }

    public void writeCsv(Appendable out) {
        Csv csv = new Csv(out, columns.stream().map(Column::name).toArray(String[]::new));
        rows().forEach(row -> csv.row(row.toArray()));
    }

    /** An object for each row. A blank is null. */
    public List<JsonObject> asJson() {
        return items.stream()
                .map(item -> {
                    JsonObject row = new JsonObject(new LinkedHashMap<>());
                    columns.forEach(column -> row.with(
                            column.name(),
                            column.value()
                                    .andThen(cell -> "".equals(cell) ? null : cell)
                                    .apply(item)));
                    return row;
                })
                .toList();
    }

    private static <E> List<E> plus(List<E> list, E last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
