package org.tailrace.intake;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Spelling;

/** A table whose columns each have a name of their own: every kind but the hourly ones. */
final class Form {

    /**
     * A way to head a column.
     *
     * @param shift the power of ten that turns its values into the column's own unit
     */
    record Variant(Column column, String heading, int shift) {}

    /** A column that the table has. */
    record Bound(Table.Heading heading, Column column, int shift) {}

    private final Table table;
    private final Map<String, Bound> bound = new LinkedHashMap<>();
    private boolean complete = true;

    Form(Table table, List<Column> columns) {
        this.table = table;
        Map<String, Variant> spellings = spellings(columns);
        table.headings().forEach(heading -> bind(heading, spellings, columns));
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
    static Map<String, Variant> spellings(List<Column> columns) {
        Map<String, Variant> spellings = new HashMap<>();
        for (Column column : columns) {
            spellings.put(Words.key(column.name()), new Variant(column, column.name(), 0));
            column.aliases()
                    .forEach(alias -> spellings.putIfAbsent(Words.key(alias), new Variant(column, column.name(), 0)));
            Column.inMega(column.name())
                    .ifPresent(mega -> spellings.put(Words.key(mega), new Variant(column, mega, 3)));
        }
        return spellings;
    }

    private void bind(Table.Heading heading, Map<String, Variant> spellings, List<Column> columns) {
        Variant variant = spellings.get(Words.key(heading.meaning()));
        if (variant == null) {
            String nearest = Spelling.suggest(
                    heading.meaning(),
                    spellings.values().stream().map(Variant::heading).toList());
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
                    "It repeats the column " + earlier.heading().text() + ". Keep one of them.");
        } else if (column.isNumeric()) {
            table.holdsNumbers(heading.index());
        } else if (column.type() == Column.Type.TIME) {
            table.holdsTimes(heading.index());
        } else if (column.type() == Column.Type.MONTH || column.type() == Column.Type.FIRST_MONTH) {
            table.holdsMonths(heading.index());
        }
    }

    boolean has(String column) {
        return bound.containsKey(column);
    }

    /** Passes each row whose required columns exist, whether or not its cells are good. */
    void read(Consumer<Fields> reader) {
        if (complete) {
            table.read(row -> {
                Fields fields = new Fields(table, row, bound);
                reader.accept(fields);
                table.sample(row.number(), fields::toString);
            });
        }
    }
}
