package org.tailrace.intake.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.workbook.BadWorkbook;
import org.tailrace.intake.file.workbook.Cell;
import org.tailrace.intake.file.workbook.CellRow;
import org.tailrace.intake.file.workbook.MergedCells;
import org.tailrace.intake.file.workbook.Tab;
import org.tailrace.model.Decimals;

/** A sheet of an .xlsx or .xls workbook. It decides which of the cells may be used. */
final class WorkbookSheet implements Sheet {
    private static final Cell NOT_AVAILABLE = new Cell("#N/A", Cell.Kind.ERROR);
    private static final Pattern TIME_HEADING =
            Pattern.compile("(?is).*(hour(?!s|ly)|interval|time|stamp).*|(date|day|month|he|hr)([^a-z].*)?");
    private static final Pattern TEXT_HEADING = Pattern.compile("(?is).*(name|address|mail|account|note|source).*");
    private static final String STALE = "the workbook asks for its formulas to be calculated again, and their stored "
            + "results were read, first in %s. If they may be out of date, open it in a spreadsheet and save it.";
    private static final String REPEATED = "a number in merged cells counts once for each of them, first in %s.";

    private final Source source;
    private final Tab tab;
    private final Map<String, String> comments;
    private final boolean skipsHidden;

    /** Which of a scaled cell's two numbers is meant; empty if nobody has said. */
    private final String scaled;

    private final ToIntFunction<Row> headerScore;

    /** The first cell of which each note is true. */
    private final Map<String, String> notes = new ConcurrentSkipListMap<>();

    private final Map<String, String> labels = new ConcurrentSkipListMap<>();
    private @Nullable MergedCells merged;
    private final Supplier<List<Row>> head = new Recomputed<>(Sheet.super::head);
    private final BitSet hiddenRows = new BitSet();

    private WorkbookSheet(Source source, Tab tab, Sheets.Options options, ToIntFunction<Row> headerScore) {
        this.source = source;
        this.skipsHidden = options.get("hidden").equals("skip");
        this.scaled = options.get("scaled");
        this.tab = tab;
        this.comments = tab.comments();
        this.headerScore = headerScore;
    }

    static List<Sheet> allOf(
            Source source, Function<Path, List<Tab>> format, Sheets.Options options, ToIntFunction<Row> headerScore) {
        try {
            return format.apply(source.path()).stream()
                    .<Sheet>map(tab -> new WorkbookSheet(source, tab, options, headerScore))
                    .toList();
        } catch (BadWorkbook e) {
            throw new Unreadable(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public String name() {
        return source.name() + " [" + tab() + "]";
    }

    @Override
    public String tab() {
        return Row.printable(tab.name()).strip();
    }

    @Override
    public boolean hidden() {
        return tab.hidden();
    }

    @Override
    public String format() {
        return "workbook sheet";
    }

    @Override
    public List<String> notes() {
        List<String> all = new ArrayList<>();
        notes.forEach((note, address) -> all.add(note.formatted(address)));
        if (!hiddenRows.isEmpty()) {
            String rows =
                    Decimals.count(hiddenRows.cardinality(), "hidden row") + ", first row " + hiddenRows.nextSetBit(0);
            all.add(
                    skipsHidden
                            ? "left out " + rows + "."
                            : "read " + rows + ". To leave them out, put `hidden = skip` in a profile.");
        }
        return all;
    }

    @Override
    public Map<String, String> remarks() {
        Map<String, String> all = new LinkedHashMap<>();
        labels.forEach((label, address) -> all.put("in " + label, "The format of cell " + address));
        comments.forEach((address, text) -> all.putIfAbsent(text, "The comment on cell " + address));
        return all;
    }

    @Override
    public List<Row> head() {
        return head.get();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        try {
            if (merged == null) {
                merged = new MergedCells(tab);
            }
            Pass pass = new Pass();
            merged.scan(
                    cells -> isSkipped(cells) || visitor.test(pass.row(cells)),
                    address -> notes.putIfAbsent(REPEATED, address));
        } catch (BadWorkbook e) {
            throw new Unreadable(String.valueOf(e.getMessage()));
        }
    }

    private boolean isSkipped(CellRow cells) {
        if (cells.hidden() && cells.filled() > 0) {
            hiddenRows.set(cells.number());
        }
        return cells.hidden() && skipsHidden;
    }

    private final class Pass {
        private int rows;
        private int bestScore;

        /** The header so far, if it has a column of times. */
        private @Nullable Row timedHeader;

        /** Among readings, #N/A is one that is missing. Anywhere else it is a look-up that failed. */
        private boolean isMissingReading(Cell cell, int column) {
            return cell.equals(NOT_AVAILABLE)
                    && timedHeader != null
                    && !TEXT_HEADING.matcher(timedHeader.cell(column)).matches();
        }

        Row row(CellRow cells) {
            String[] texts = new String[cells.width()];
            Map<Integer, String> unusable = new HashMap<>();
            for (int column = 0; column < texts.length; column++) {
                Cell cell = cells.get(column);
                boolean isScaled = !cell.shown().isEmpty();
                texts[column] = isScaled && scaled.equals("shown") ? cell.shown() : cell.text();
                if (isScaled && scaled.isEmpty()) {
                    unusable.put(
                            column,
                            "Cell " + cells.address(column) + " holds " + cell.text()
                                    + ", but its format divides that by thousands, and shows " + cell.shown()
                                    + ". Say which is meant, with `scaled = stored` or `scaled = shown` in a profile.");
                }
                // The unit in a format is that of the number as it is shown.
                if (!cell.unit().isEmpty()
                        && !(isScaled && scaled.equals("stored"))
                        && !labels.containsKey(cell.unit())) {
                    labels.put(cell.unit(), cells.address(column));
                }
                if (cell.kind() == Cell.Kind.STALE) {
                    notes.putIfAbsent(STALE, cells.address(column));
                } else if (cell.kind() != Cell.Kind.VALUE && !isMissingReading(cell, column)) {
                    unusable.put(column, "Cell " + cells.address(column) + " " + fault(cell));
                }
            }
            Row row = new Row(cells.number(), Row.of(cells.number(), texts).cells(), unusable);
            int score = rows++ < Limits.HEAD_ROWS && unusable.isEmpty() ? headerScore.applyAsInt(row) : 0;
            if (score > bestScore) {
                bestScore = score;
                timedHeader = row.cells().stream().anyMatch(TIME_HEADING.asMatchPredicate()) ? row : null;
            }
            return row;
        }
    }

    private static String fault(Cell cell) {
        return switch (cell.kind()) {
            case UNCALCULATED ->
                "holds a formula that was never calculated" + (cell.text().length() > 1 ? ", " + cell.text() : "")
                        + ". Open the workbook in a spreadsheet, recalculate all of it, and save it as .xlsx.";
            case COVERED ->
                "holds \"" + cell.text() + "\", but is merged with a cell that shows something else. "
                        + "Unmerge them, and keep what is right.";
            default -> "holds the error " + cell.text() + ". Mend its formula, or enter its value.";
        };
    }
}
