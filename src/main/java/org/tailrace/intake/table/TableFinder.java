package org.tailrace.intake.table;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.intake.file.BankSheet;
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
import org.tailrace.model.Chunks;
import org.tailrace.model.Cores;
import org.tailrace.model.Spelling;
import org.tailrace.tariff.catalog.Catalog;

/** Finds the header of each sheet, and the kind of input that it holds. */
public final class TableFinder {
    private static final int LONGEST_HEADING = 40;
    private static final int SURE = 3;
    private static final int OPENED_AT_ONCE = 64;

    /** A table, and the kind of input that it holds. */
    public record Found(TableKind kind, InputTable table) {}

    private final Profile profile;
    private final boolean countsColumns;
    private final Faults faults;
    private final Header.Vocabulary vocabulary;
    private final Consumer<String> notes;
    private final Set<String> familiar = new HashSet<>();
    private final ConcurrentLruCache<String, Integer> weights = new ConcurrentLruCache<>(Limits.COLUMNS, this::weight);

    public TableFinder(Profile profile, Faults faults, Consumer<String> notes, Catalog catalog) {
        this.vocabulary = Header.Vocabulary.of(catalog);
        this.profile = profile;
        this.countsColumns = profile.countsColumns();
        this.faults = faults;
        this.notes = notes;
        profile.headings().forEach(heading -> familiar.add(Words.key(heading)));
        vocabulary.keys().forEach(familiar::add);
    }

    public List<Found> open(List<Source> sources) {
        List<Found> tables = new ArrayList<>();
        for (List<Source> some : Chunks.of(sources, OPENED_AT_ONCE)) {
            List<Supplier<List<Sheet>>> opened = Cores.map(some, this::sheetsOf);
            for (int index = 0; index < some.size(); index++) {
                tables.addAll(openOrReport(some.get(index), opened.get(index)));
            }
        }
        if (!profile.headings().isEmpty()
                && !tables.isEmpty()
                && tables.stream().noneMatch(found -> found.table().profile().equals(profile))) {
            faults.add("The profile", 0, "", "No file has its columns " + String.join(", ", profile.headings()) + ".");
        }
        refuseIfOnlySomeAgree(tables, "unit", table -> table.evidence().verdicts());
        refuseIfOnlySomeAgree(tables, "zone", table -> table.clockEvidence().verdicts());
        return tables;
    }

    /** A CSV file is opened at once, on any core. Another may need much memory, and waits for its turn, as a fault does. */
    private Supplier<List<Sheet>> sheetsOf(Source source) {
        Supplier<List<Sheet>> inTurn = () -> Sheets.of(source, profile.sheetOptions(), this::score);
        try {
            return source.extension().equals("csv") ? SingletonSupplier.of(inTurn.get()) : inTurn;
        } catch (Unreadable e) {
            return inTurn;
        }
    }

    private List<Found> openOrReport(Source source, Supplier<List<Sheet>> sheets) {
        try {
            return open(source, sheets.get());
        } catch (Unreadable e) {
            if (mayBeOtherThanInput(source)) {
                notes.accept("Passed over " + source.name() + ": it is not a table of input.");
            } else {
                faults.add(source.name(), e);
            }
            return List.of();
        }
    }

    /** A setting that was given for the sake of one file must not overrule the others' own words. */
    private void refuseIfOnlySomeAgree(
            List<Found> found, String setting, Function<InputTable, Stream<Boolean>> verdicts) {
        Map<Set<Boolean>, List<InputTable>> tables = found.stream()
                .map(Found::table)
                .collect(groupingBy(table -> verdicts.apply(table).collect(toSet())));
        tables.getOrDefault(Set.of(true), List.of()).stream()
                .findFirst()
                .ifPresent(agreeing -> tables.getOrDefault(Set.of(false), List.of())
                        .forEach(table -> table.fault(
                                0,
                                "",
                                "It names another " + setting + " than "
                                        + agreeing.sheet().name() + ", but --" + setting
                                        + " applies to every file of a load. Load them apart.")));
    }

    private static boolean mayBeOtherThanInput(Source source) {
        return !source.asked()
                && List.of("", "txt").contains(source.extension())
                && TableKind.ofName(source.fileName()).isEmpty();
    }

    private List<Found> open(Source source, List<Sheet> sheets) {
        Map<Sheet, Row> headers = new LinkedHashMap<>();
        List<Sheet> asides = new ArrayList<>();
        for (Sheet whole : sheets) {
            if (!profile.reads(whole.tab())) {
                continue;
            }
            if (whole.hidden() && profile.list("sheets").isEmpty()) {
                notes.accept("Passed over " + whole.name() + ": it is hidden.");
                continue;
            }

            Sheet sheet = Stretches.of(whole, profile, row -> row.filled() > 1 && isSure(row));
            List<Row> head = sheet.head();
            Optional<Row> header = headerOf(head);
            boolean named = TableKind.ofName(sheet.tab()).isPresent();
            boolean blank = head.stream().allMatch(row -> row.filled() == 0);
            if (header.isPresent() && (named || isSure(header.get()) || !isAside(source, sheets))) {
                headers.put(sheet, header.get());
            } else if (sheets.size() > 1 && (blank || !(named || looksLikeData(head)))) {
                asides.add(sheet);
                notes.accept("Passed over " + sheet.name() + ": it is not a table of input.");
            } else if (blank) {
                throw new Unreadable("It is empty. Expected at least a header row.");
            } else if (sheets.size() > 1) {
                faults.add(
                        sheet.name(),
                        0,
                        "",
                        noHeader(TableKind.ofName(sheet.tab()))
                                + " If the sheet holds no input, list the others with --sheets.");
            } else {
                throw new Unreadable(noHeader(TableKind.ofName(source.fileName())));
            }
        }
        List<Found> tables = headers.entrySet().stream()
                .map(each -> table(source, each.getKey(), each.getValue(), asides))
                .toList();
        List<String> meters = tables.stream()
                .map(found -> found.table().sheet().meter())
                .filter(meter -> !meter.isEmpty())
                .toList();
        if (meters.size() > 1 && profile.get("id").isPresent()) {
            throw new Unreadable(
                    "It holds several meters, and --id names one. Load each in turn, picking it with --sheets: they are "
                            + String.join(", ", meters) + ".");
        }
        if (tables.isEmpty() && !faults.any()) {
            throw new Unreadable("None of its sheets is read. They are "
                    + sheets.stream().map(Sheet::tab).collect(joining(", ")) + ".");
        }
        return tables;
    }

    private boolean isSure(Row header) {
        return known(header) > SURE || new Header(header, profile, vocabulary).isTimed();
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
        return "No header row was found in its first " + Limits.HEAD_ROWS
                + " rows, or none with headings that Tailrace knows. "
                + kind.map(known -> "The columns of " + known.id() + " are " + String.join(", ", known.columnNames())
                                + ". ")
                        .orElse("")
                + "If it has columns of its own, or no header, say what they are with --profile.";
    }

    /** A file without a header is given one, of its columns' positions. A clean file in the same load keeps its own. */
    private Optional<Row> headerOf(List<Row> head) {
        Optional<Row> best = bestRow(head, this::score).map(row -> aboveUnits(row, head));
        if (!profile.says("header", "none")
                || best.filter(row -> known(row) > SURE && new Header(row, Profile.NONE, vocabulary).isClean())
                        .isPresent()) {
            return best;
        }
        int width = head.stream()
                        .flatMapToInt(row -> IntStream.range(0, row.cells().size())
                                .filter(index -> !row.cell(index).isEmpty()))
                        .max()
                        .orElse(-1)
                + 1;
        return best.map(any -> new Row(
                0,
                IntStream.rangeClosed(1, width)
                        .mapToObj(position -> "no. " + position)
                        .toList()));
    }

    /** A row of units may have more familiar words than the header over it. */
    private Row aboveUnits(Row best, List<Row> head) {
        Row above = head.get(Math.max(0, head.indexOf(best) - 1));
        return OtherRows.givesUnits(best) && !hasTime(best) && hasTime(above) && above.filled() >= best.filled()
                ? above
                : best;
    }

    private boolean hasTime(Row row) {
        Header header = new Header(row, profile, vocabulary);
        return header.isTimed() || header.mayBeTimed();
    }

    /** The first of the rows that score highest, if any scores. */
    public static Optional<Row> bestRow(List<Row> head, ToIntFunction<Row> score) {
        Row best = null;
        int highest = 0;
        for (Row row : head) {
            int own = score.applyAsInt(row);
            if (own > highest) {
                best = row;
                highest = own;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Familiar headings count most, then width, since a column per meter has few familiar ones. */
    private int score(Row row) {
        int known = known(row);
        return known > 0 ? known * Limits.COLUMNS + row.filled() : countsColumns ? width(row) : 0;
    }

    /** For a profile that counts columns, the header is the widest row of words, and the delimiter the one that leaves no other. */
    private int width(Row row) {
        boolean possible =
                profile.says("header", "none") || row.cells().stream().noneMatch(cell -> cell.matches("[-+$(]?\\d.*"));
        return possible
                ? (int) row.cells().stream()
                        .filter(cell -> !cell.isEmpty() && !cell.matches(".*[;|\t].*"))
                        .count()
                : 0;
    }

    /** A heading that is sure to be ours counts for more than one that a title might hold too, such as "Period". */
    private int known(Row row) {
        int sum = 0;
        for (int index = 0; index < row.cells().size(); index++) {
            String cell = row.cells().get(index);
            int weight = cell.isEmpty() || Character.isDigit(cell.charAt(0)) ? 0 : weights.get(cell);
            sum += weight > 0 && row.cells().indexOf(cell) == index ? weight : 0;
        }
        return sum;
    }

    private int weight(String cell) {
        String key = Words.key(cell);
        if (familiar.contains(key) || (key.length() < LONGEST_HEADING && TimeRole.knows(key))) {
            return cell.endsWith(":") ? 1 : SURE;
        }
        return key.length() < LONGEST_HEADING && TimeRole.mayShowHours(key) ? 1 : 0;
    }

    private Found table(Source source, Sheet sheet, Row header, List<Sheet> asides) {
        List<String> absent = profile.headings().stream()
                .filter(heading -> Profile.indexOf(heading, header) < 0)
                .toList();
        Optional<TableKind> named = TableKind.ofName(sheet.tab()).or(() -> TableKind.ofName(source.fileName()));
        // A load may bring clean files along with those that the profile is about.
        boolean clean = new Header(header, Profile.NONE, vocabulary).isClean();
        boolean aboutOthers = (clean && profile.countsColumns())
                || (!absent.isEmpty()
                        && (clean || absent.size() == profile.headings().size()));
        Profile own = aboutOthers && (clean || header.number() > 0) ? Profile.NONE : profile;
        if (own.equals(profile) && !absent.isEmpty()) {
            throw new Unreadable(
                    header.number(),
                    "It lacks the profile's column " + BadCell.quote(absent.get(0)) + "."
                            + Spelling.suggest(absent.get(0), header.cells()));
        }
        Optional<TableKind> shown = new Header(header, own, vocabulary).kind();
        // A workbook's name says less about a sheet than the sheet's own header does.
        // So does a name that files of other kinds have too, such as opening-balances.csv.
        boolean headerWins = shown.isPresent()
                && ((!sheet.tab().isEmpty() && TableKind.ofName(sheet.tab()).isEmpty())
                        || named.filter(kind -> kind == TableKind.OPENING
                                        || (kind == TableKind.BANK
                                                && !new Header(header, own, vocabulary).mayBeOfTheBank()))
                                .isPresent());
        TableKind kind = sheet.whole() instanceof BankSheet
                ? TableKind.BANK
                : own.get("kind")
                        .flatMap(TableKind::ofName)
                        .or(() -> headerWins ? shown : named)
                        .or(() -> shown)
                        .orElseThrow(() -> new Unreadable(
                                "Neither its name nor its columns show what it holds. Start its name with "
                                        + Words.oneOf(Arrays.stream(TableKind.values())
                                                .map(TableKind::id)
                                                .toList()) + ", or say what its columns are with --profile."));
        // A clean file of another kind is read whole, though it may well hold a word such as "Total".
        boolean picked = own.equals(profile)
                && (kind.isHourly() || !clean || own.get("kind").isPresent());
        Optional<String> after = own.get("table-after");
        if (after.isPresent() && !(sheet instanceof Stretches) && picked) {
            throw new Unreadable(
                    "No line holds " + BadCell.quote(after.get()) + ", which the profile's `table-after` names.");
        }

        return new Found(
                kind,
                new InputTable(source, picked ? sheet : sheet.whole(), header, own, faults, asides, kind.isHourly()));
    }
}
