package org.tailrace.intake.table;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Spelling;

/** A table whose columns each have a name of their own: every kind but the hourly ones. */
public final class NamedColumns {

    /**
     * A way to head a column.
     *
     * @param shift the power of ten that turns its values into the column's own unit
     */
    record Variant(Column column, String heading, int shift) {}

    /** A column that the table has. */
    record Bound(InputTable.Heading heading, Column column, int shift) {}

    private final InputTable table;
    private final Map<String, Bound> bound = new LinkedHashMap<>();
    private boolean complete = true;

    public NamedColumns(InputTable table, List<Column> columns) {
        this.table = table;
        Map<String, Variant> variants = variants(columns);
        table.headings().forEach(heading -> bind(heading, variants, columns));
        for (Column column : columns) {
            if (column.required() && !bound.containsKey(column.name())) {
                table.fault(table.header().number(), "", "The column " + column.name() + " is missing.");
                complete = false;
            }
        }
        table.describe(
                "columns",
                bound.values().stream()
                        .map(each -> each.heading().text()
                                + (each.heading().text().equals(each.column().name())
                                        ? ""
                                        : " as " + each.column().name()))
                        .collect(joining(", ")));
    }

    /** Every heading that a list of columns takes, by its {@link Words#key}. */
    public static Map<String, Variant> variants(List<Column> columns) {
        Map<String, Variant> variants = new HashMap<>();
        for (Column column : columns) {
            variants.put(Words.key(column.name()), new Variant(column, column.name(), 0));
            column.aliases()
                    .forEach(alias -> variants.putIfAbsent(Words.key(alias), new Variant(column, column.name(), 0)));
            column.inMega().ifPresent(mega -> variants.putIfAbsent(Words.key(mega), new Variant(column, mega, 3)));
        }
        return variants;
    }

    private void bind(InputTable.Heading heading, Map<String, Variant> variants, List<Column> columns) {
        Variant variant = variants.get(Words.key(heading.meaning()));
        if (variant == null) {
            String nearest = Spelling.suggest(
                    heading.meaning(),
                    variants.values().stream().map(Variant::heading).toList());
            table.refuseUnknown(
                    heading,
                    "There is no such column." + nearest,
                    columns.stream().map(Column::name).toList());
            return;
        }
        Column column = variant.column();
        Bound earlier = bound.putIfAbsent(column.name(), new Bound(heading, column, variant.shift()));
        if (earlier != null) {
            table.fault(
                    table.header().number(),
                    heading.text(),
                    "It repeats the column " + earlier.heading().text()
                            + ". Give each its own heading, or join them into one.");
        } else if (column.isNumeric()) {
            table.holdsNumbers(heading.index());
            column.unit(variant.shift())
                    .ifPresent(unit -> table.evidence()
                            .readIn(
                                    unit,
                                    heading,
                                    heading.isExplained() ? Evidence.Basis.IMPLIED : Evidence.Basis.STATED));
        } else if (column.type() == Column.Type.TIME || column.type() == Column.Type.DATE) {
            table.holdsTimes(heading.index());
        } else if (List.of(Column.Type.MONTH, Column.Type.FROM, Column.Type.FROM_TIME, Column.Type.TO)
                .contains(column.type())) {
            table.holdsMonths(heading.index());
        }
    }

    public boolean has(String column) {
        return bound.containsKey(column);
    }

    /** Passes each row whose required columns exist, whether or not its cells are good. */
    public void read(Consumer<ParsedRow> reader) {
        if (complete) {
            table.read(row -> {
                ParsedRow fields = new ParsedRow(table, row, bound);
                reader.accept(fields);
                table.evidence()
                        .checkRow(
                                row,
                                () -> bound.values().stream()
                                        .flatMap(each -> each.column().unit(each.shift()).stream())
                                        .toList());
                table.sample(row.number(), fields::toString);
            });
            table.evidence().check(true);
            table.clockEvidence().check();
        }
    }
}
