package org.tailrace.intake;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.file.Sheet;
import org.tailrace.intake.file.Sheets;
import org.tailrace.intake.file.Source;
import org.tailrace.intake.file.Sources;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.Column;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.NamedColumns;
import org.tailrace.intake.table.Profile;
import org.tailrace.intake.table.TableFinder;

/** Reads a short table that is not part of a load, such as someone else's bill, in any of the dialects that a load takes. */
public final class SmallTable {

    /** A row, by column name. Blank cells are absent, and numbers are plain. */
    public record Line(int row, Map<String, String> cells) {

        /** The cell, or the empty string. */
        public String text(String column) {
            return cells.getOrDefault(column, "");
        }

        public BigDecimal number(String column) {
            return new BigDecimal(text(column));
        }
    }

    private final List<Column> columns = new ArrayList<>();

    /** A column that every row fills. */
    public SmallTable text(String name) {
        columns.add(Column.of(name, Column.Type.ID).needed());
        return this;
    }

    public SmallTable optionalText(String name) {
        columns.add(Column.of(name, Column.Type.ID));
        return this;
    }

    /** A column of numbers or money that every row fills. */
    public SmallTable number(String name) {
        columns.add(Column.of(name, Column.Type.NUMBER).needed());
        return this;
    }

    /**
     * Returns the rows of every sheet that has the columns.
     *
     * @throws Refusal listing every fault
     */
    public List<Line> read(Path file, Intake.Options options) {
        Profile profile = Profile.of(options.profile(), options.settings());
        Faults faults = new Faults();
        List<Line> lines = new ArrayList<>();
        try (Sources sources = new Sources(name -> false, faults, note -> {})) {
            for (Source source : sources.find(List.of(file))) {
                try {
                    read(source, profile, faults, lines);
                } catch (Unreadable e) {
                    faults.add(source.name(), e);
                }
            }
        }
        faults.refuseIfAny();
        return lines;
    }

    private void read(Source source, Profile profile, Faults faults, List<Line> lines) {
        Set<String> known = NamedColumns.variants(columns).keySet();
        ToIntFunction<Row> score = row -> (int) IntStream.range(0, row.cells().size())
                .filter(index ->
                        known.contains(Words.key(profile.meaningOf(row, index).orElse(row.cell(index)))))
                .count();
        boolean found = false;
        for (Sheet sheet : Sheets.of(source, profile.sheetOptions(), score)) {
            Optional<Row> header =
                    TableFinder.bestRow(sheet.head(), score).filter(unused -> profile.reads(sheet.tab()));
            if (header.isPresent()) {
                found = true;
                new NamedColumns(new InputTable(source, sheet, header.get(), profile, faults), columns)
                        .read(row -> lines.add(new Line(row.row(), row.cells())));
            }
        }
        if (!found) {
            throw new Unreadable("No header row was found. Expected the columns "
                    + columns.stream().map(Column::name).collect(joining(", ")) + ".");
        }
    }
}
