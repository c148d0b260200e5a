package org.tailrace.intake.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Limits;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.file.Sheet;
import org.tailrace.intake.notation.Numbers;

/** The rows of a sheet that lie between the lines which a profile's {@code table-after} and {@code table-before} name. */
final class Stretches implements Sheet {
    private static final String GAP = "[\\s,;|]+";

    private static final int MOST_ASIDE = 50;

    private final Sheet whole;
    private final Predicate<Row> isHeader;
    private final @Nullable Pattern after;
    private final @Nullable Pattern before;

    /** The sheet's own titles may give the unit or the zone of every table in it. */
    private final List<Row> above = new ArrayList<>();

    private int firstRow;
    private boolean ended;

    private Stretches(Sheet whole, Profile profile, Predicate<Row> isHeader) {
        this.isHeader = isHeader;
        this.whole = whole;
        this.after = finding(profile.get("table-after"));
        this.before = finding(profile.get("table-before"));
    }

    /** The whole sheet, if the profile names no stretch or the sheet has none. */
    static Sheet of(Sheet whole, Profile profile, Predicate<Row> isHeader) {
        if (profile.get("table-after").or(() -> profile.get("table-before")).isEmpty()) {
            return whole;
        }
        Stretches part = new Stretches(whole, profile, isHeader);
        List<Row> own = part.head();
        if (own.isEmpty()) {
            return whole;
        }

        // A table without a header of its own stands under the sheet's first, and its row of units.
        boolean headed = own.stream().anyMatch(row -> row.number() >= part.firstRow && isHeader.test(row));
        boolean underHeader = false;
        for (Row row : whole.head()) {
            if (row.number() >= Math.min(part.firstRow, Limits.HEAD_ROWS / 2)
                    || (row.filled() > 1 && row.shown(0).matches("\\d.*"))
                    || (headed && isHeader.test(row))
                    || (underHeader && row.filled() > 0 && !OtherRows.givesUnits(row))) {
                break;
            }
            part.above.add(row);
            underHeader |= isHeader.test(row);
        }
        return part;
    }

    /** Whether a row is one that opens a stretch. */
    boolean opens(Row row) {
        return holds(row, after);
    }

    /** It finds whole words, in any case, however they are spread over cells. */
    private static @Nullable Pattern finding(Optional<String> text) {
        return text.map(words ->
                        Arrays.stream(words.split(GAP)).map(Pattern::quote).collect(joining(GAP)))
                .map(words -> Pattern.compile("(?iu)(?<![\\p{L}\\d])" + words + "(?![\\p{L}\\d])"))
                .orElse(null);
    }

    /** A row with a time and a figure is a reading, whatever its remark says. */
    private static boolean holds(Row row, @Nullable Pattern text) {
        return text != null
                && text.matcher(String.join(" ", row.cells())).find()
                && !(row.cells().stream().anyMatch(cell -> cell.matches("\\d+[-/.:]\\d+[-/.:].*"))
                        && row.cells().stream().anyMatch(Numbers::looksLikeOne));
    }

    /** The line that opens a stretch is passed too, since it may be the header. */
    @Override
    public void scan(Predicate<Row> visitor) {
        if (above.stream().allMatch(visitor)) {
            Pass pass = new Pass(visitor);
            whole.scan(pass);
            if (!pass.inside && firstRow > 0) {
                ended = true;
                pass.passAside();
            }
        }
    }

    private final class Pass implements Predicate<Row> {
        private final Predicate<Row> visitor;

        /** The words since the last figures that were left out. They head the next stretch, or are the file's footnotes. */
        private final List<Row> aside = new ArrayList<>();

        private boolean inside = after == null;

        /** A table at the top of its sheet is not ended by its own title. */
        private boolean begun = after != null;

        Pass(Predicate<Row> visitor) {
            this.visitor = visitor;
        }

        @Override
        public boolean test(Row row) {
            boolean figures = row.filled() > 1 && !OtherRows.isAllWords(row);
            inside = opens(row) || (inside && !(begun && holds(row, before)));
            begun |= figures;
            if (inside) {
                firstRow = firstRow == 0 ? row.number() : firstRow;
                return passAside() && visitor.test(row);
            }
            if (figures) {
                aside.clear();
            } else if (row.filled() > 0 && aside.size() < MOST_ASIDE && !isHeader.test(row) && !above.contains(row)) {
                aside.add(new Row(
                        row.number(),
                        List.of("# " + String.join(" ", row.cells()).strip())));
            }
            return true;
        }

        boolean passAside() {
            boolean more = aside.stream().allMatch(visitor);
            aside.clear();
            return more;
        }
    }

    @Override
    public List<String> notes() {
        Stream<String> unended = before == null || ended
                ? Stream.empty()
                : Stream.of(
                        "no line with the text of `table-before` ends its last table, so that was read to the end.");
        return Stream.concat(whole.notes().stream(), unended).toList();
    }

    @Override
    public Sheet whole() {
        return whole;
    }

    @Override
    public String name() {
        return whole.name();
    }

    @Override
    public String tab() {
        return whole.tab();
    }

    @Override
    public String meter() {
        return whole.meter();
    }

    @Override
    public Map<String, String> remarks() {
        return whole.remarks();
    }

    @Override
    public String format() {
        return whole.format();
    }
}
