package org.tailrace.intake.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Limits;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.file.Sheet;
import org.tailrace.intake.file.Sheets;
import org.tailrace.intake.file.Source;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Spelling;

/** Finds the header of each sheet, and the kind of input that it holds. */
public final class TableFinder {
    private static final int LONGEST_HEADING = 30;

    /** A table, and the kind of input that it holds. */
    public record Found(TableKind kind, InputTable table) {}

    private final Profile profile;
    private final Faults faults;
    private final Consumer<String> notes;
    private final Set<String> familiar = new HashSet<>();

    public TableFinder(Profile profile, Faults faults, Consumer<String> notes) {
        this.profile = profile;
        this.faults = faults;
        this.notes = notes;
        profile.headings().forEach(heading -> familiar.add(Words.key(heading)));
        Header.familiarKeys().forEach(familiar::add);
    }

    public List<Found> open(List<Source> sources) {
        List<Found> tables = new ArrayList<>();
        for (Source source : sources) {
            try {
                tables.addAll(open(source));
            } catch (Unreadable e) {
                if (mayBeOtherThanInput(source)) {
                    notes.accept("Passed over " + source.name() + ": it is not a table of input.");
                } else {
                    faults.add(source.name(), e);
                }
            }
        }
        if (!profile.headings().isEmpty()
                && !tables.isEmpty()
                && tables.stream().noneMatch(found -> found.table().profile().equals(profile))) {
            faults.add("The profile", 0, "", "No file has its columns " + String.join(", ", profile.headings()) + ".");
        }
        return tables;
    }

    private static boolean mayBeOtherThanInput(Source source) {
        return !source.asked()
                && List.of("", "txt").contains(source.extension())
                && TableKind.ofName(source.fileName()).isEmpty();
    }

    private List<Found> open(Source source) {
        List<Found> tables = new ArrayList<>();
        List<Sheet> sheets = Sheets.of(source, profile.sheetOptions(), this::score);
        for (Sheet sheet : sheets) {
            if (!profile.reads(sheet.tab())) {
                continue;
            }
            if (sheet.hidden() && profile.list("sheets").isEmpty()) {
                notes.accept("Passed over " + sheet.name() + ": it is hidden.");
                continue;
            }
            List<Row> head = sheet.head();
            Optional<Row> header = bestRow(head, this::score);
            boolean named = TableKind.ofName(sheet.tab()).isPresent();
            boolean blank = head.stream().allMatch(row -> row.filled() == 0);
            if (header.isPresent()
                    && (named
                            || known(header.get()) > 1
                            || new Header(header.get(), profile).isTimed()
                            || !isAside(source, sheets))) {
                tables.add(table(source, sheet, header.get()));
            } else if (sheets.size() > 1 && (blank || !(named || looksLikeData(head)))) {
                notes.accept("Passed over " + sheet.name() + ": it is not a table of input.");
            } else if (blank) {
                throw new Unreadable("It is empty. Expected at least a header row.");
            } else if (sheets.size() > 1) {
                faults.add(
                        sheet.name(),
                        0,
                        "",
                        noHeader(TableKind.ofName(sheet.tab()))
                                + " To leave the sheet out, list the others with --sheets.");
            } else {
                throw new Unreadable(noHeader(TableKind.ofName(source.fileName())));
            }
        }
        if (tables.isEmpty() && !faults.any()) {
            throw new Unreadable("None of its sheets is read. They are "
                    + sheets.stream().map(Sheet::tab).collect(joining(", ")) + ".");
        }
        return tables;
    }

    /** Whether one familiar word is too little to make a table of it, as in a cover sheet or a README. */
    private static boolean isAside(Source source, List<Sheet> sheets) {
        return sheets.size() > 1 || mayBeOtherThanInput(source);
    }

    private static boolean looksLikeData(List<Row> head) {
        return head.stream()
                        .filter(row -> row.filled() > 1 && row.cells().stream().anyMatch(Numbers::looksLikeOne))
                        .count()
                > 10;
    }

    private static String noHeader(Optional<TableKind> kind) {
        return "No header row was found in its first " + Limits.HEAD_ROWS + " rows. "
                + kind.map(known -> "The columns of " + known.id() + " are " + String.join(", ", known.columnNames())
                                + ". ")
                        .orElse("")
                + "If it has columns of its own, say what they are with --profile.";
    }

    /** The first of the rows that score highest, if any scores. */
    public static Optional<Row> bestRow(List<Row> head, ToIntFunction<Row> score) {
        return head.stream()
                .filter(row -> score.applyAsInt(row) > 0)
                .reduce((best, next) -> score.applyAsInt(next) > score.applyAsInt(best) ? next : best);
    }

    /** Familiar headings count most, then width, since a column per meter has few familiar ones. */
    private int score(Row row) {
        int known = known(row);
        return known == 0 ? 0 : known * Limits.COLUMNS + row.filled();
    }

    private int known(Row row) {
        return (int) row.cells().stream()
                .filter(cell -> !cell.isEmpty() && !Character.isDigit(cell.charAt(0)))
                .map(Words::key)
                .distinct()
                .filter(key -> familiar.contains(key) || (key.length() < LONGEST_HEADING && TimeRole.knows(key)))
                .count();
    }

    private Found table(Source source, Sheet sheet, Row header) {
        List<String> keys = header.cells().stream().map(Words::key).toList();
        List<String> absent = profile.headings().stream()
                .filter(heading -> !keys.contains(Words.key(heading)))
                .toList();
        Optional<TableKind> named = TableKind.ofName(sheet.tab()).or(() -> TableKind.ofName(source.fileName()));
        // A load may bring clean files along with those that the profile is about.
        boolean clean = new Header(header, Profile.NONE).isClean();
        Profile own = !absent.isEmpty()
                        && (clean || absent.size() == profile.headings().size())
                ? Profile.NONE
                : profile;
        if (own.equals(profile) && !absent.isEmpty()) {
            throw new Unreadable(
                    header.number(),
                    "It lacks the profile's column " + BadCell.quote(absent.get(0)) + "."
                            + Spelling.suggest(absent.get(0), header.cells()));
        }
        Optional<TableKind> shown = new Header(header, own).kind();
        // A workbook's name says less about a sheet than the sheet's own header does.
        boolean headerWins =
                !sheet.tab().isEmpty() && TableKind.ofName(sheet.tab()).isEmpty() && shown.isPresent();
        TableKind kind = own.get("kind")
                .flatMap(TableKind::ofName)
                .or(() -> headerWins ? shown : named)
                .or(() -> shown)
                .orElseThrow(() -> new Unreadable(
                        header.number(),
                        "Neither its name nor its columns show what it holds. Start its name with "
                                + Words.oneOf(Arrays.stream(TableKind.values())
                                        .map(TableKind::id)
                                        .toList()) + ", or say what its columns are with --profile."));
        return new Found(kind, new InputTable(source, sheet, header, own, faults));
    }
}
