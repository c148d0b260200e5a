package org.tailrace.intake.table;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.file.Sheets;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Dates;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.TimeOfDay;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Refusal;

/** What a file does not say of itself: which column is what, whose readings they are, on which clock, and so on. */
public final class Profile {
    static final Profile NONE = new Profile();

    private static final List<String> KEYS = List.of(
            "kind",
            "id",
            "unit",
            "zone",
            "stamp",
            "midnight",
            "hour-25",
            "date",
            "date-order",
            "decimal",
            "encoding",
            "missing",
            "sheets",
            "ignore",
            "received",
            "header",
            "minutes",
            "repeats",
            "good",
            "estimated",
            "readings",
            "multiplier",
            "blank-part",
            "irregular",
            "table-after",
            "table-before",
            "hidden",
            "scaled");

    private static final Map<String, List<String>> CHOICES = Map.ofEntries(
            entry("kind", Arrays.stream(TableKind.values()).map(TableKind::id).toList()),
            entry("stamp", List.of("ending", "beginning")),
            entry("midnight", List.of("next-date", "same-date")),
            entry("hour-25", List.of("last", "repeated")),
            entry("date-order", List.of("mdy", "dmy")),
            entry("decimal", List.of("point", "comma")),
            entry("received", List.of("net", "leave-out")),
            entry("header", List.of("none")),
            entry("repeats", List.of("add", "keep-one")),
            entry("readings", List.of("register", "interval")),
            entry("blank-part", List.of("zero", "missing")),
            entry("irregular", List.of("skip")),
            entry("hidden", List.of("skip", "read")),
            entry("scaled", List.of("stored", "shown")));

    private static final Pattern POSITION = Pattern.compile("[1-9]\\d{0,4}");
    private static final Pattern MULTIPLIER = Pattern.compile("\\d{1,9}(\\.\\d{1,9})?");
    private static final Pattern OF_COLUMN = Pattern.compile("(?i)(column|where) +(.+)");

    private final SortedMap<String, String> settings = new TreeMap<>();
    private final SortedMap<String, String> columns = new TreeMap<>();
    private final SortedMap<String, String> filters = new TreeMap<>();

    private Profile() {}

    /** The settings, given on the command line, win over those of the file. */
    public static Profile of(@Nullable Path file, Map<String, String> settings) {
        Profile profile = new Profile();
        Faults faults = new Faults();
        List<String> lines = file == null ? List.of() : linesOf(file);
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).replace("\uFEFF", "").strip();
            int equals = line.indexOf('=');
            try {
                if (equals < 0 && !line.isEmpty() && !line.startsWith("#")) {
                    throw BadCell.expected("key = value", line);
                } else if (equals >= 0 && !line.startsWith("#")) {
                    profile.set(
                            line.substring(0, equals).strip(),
                            line.substring(equals + 1).strip());
                }
            } catch (BadCell e) {
                faults.add(String.valueOf(file), index + 1, "", e.reason());
            }
        }
        settings.forEach((key, value) -> {
            try {
                profile.set(key.strip(), value.strip());
            } catch (BadCell e) {
                faults.add("--" + key, 0, "", e.reason());
            }
        });
        if (profile.get("multiplier").isPresent() && !profile.says("readings", "register")) {
            faults.add(
                    "The profile",
                    0,
                    "",
                    "A multiplier is for `readings = register`. For other readings, give the meter a factor in the points file.");
        }
        if (profile.says("blank-part", "zero") && profile.says("readings", "register")) {
            faults.add(
                    "The profile",
                    0,
                    "",
                    "A blank register does not stand at zero. Export each register in every row, and leave out `blank-part`.");
        }
        faults.refuseIfAny();
        return profile;
    }

    private static List<String> linesOf(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new Refusal("The profile " + file
                    + (Files.exists(file) ? " cannot be read as UTF-8 text." : " does not exist."));
        }
    }

    private void set(String name, String value) {
        if (value.isEmpty()) {
            throw BadCell.expected("a value for " + name, value);
        }
        Matcher ofColumn = OF_COLUMN.matcher(name);
        if (ofColumn.matches()) {
            (ofColumn.group(1).equalsIgnoreCase("column") ? columns : filters).put(ofColumn.group(2), value);
            return;
        }
        String key = Words.choice(
                name,
                Stream.concat(KEYS.stream(), Stream.of("column HEADING", "where HEADING"))
                        .toList());
        if (key.equals("zone")
                && !value.equalsIgnoreCase("area")
                && TimeOfDay.zone(value).isEmpty()) {
            throw BadCell.expected("a zone such as UTC, CST, -06:00 or America/Chicago, or the word area", value);
        }
        if (key.equals("encoding") && !(value.matches("\\w[-\\w]*") && Charset.isSupported(value))) {
            throw BadCell.expected("an encoding such as UTF-8 or windows-1252", value);
        }
        if (key.equals("minutes") && !(value.matches("[1-9]\\d?") && 60 % Integer.parseInt(value) == 0)) {
            throw BadCell.expected("a number of minutes that divides an hour", value);
        }
        if (key.equals("multiplier") && !(MULTIPLIER.matcher(value).matches() && Double.parseDouble(value) > 0)) {
            throw BadCell.expected("a multiplier above 0, written plainly, such as 1200 or 0.001", value);
        }
        String clean = CHOICES.containsKey(key) ? Words.choice(value, CHOICES.get(key)) : value;
        settings.merge(key, clean, (earlier, later) -> key.equals("ignore") ? earlier + "," + later : later);
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    public boolean says(String key, String value) {
        return value.equals(settings.get(key));
    }

    Numbers.@Nullable Mark decimal() {
        return get("decimal")
                .map(mark -> Numbers.Mark.valueOf(mark.toUpperCase(Locale.ROOT)))
                .orElse(null);
    }

    Dates.@Nullable Order dateOrder() {
        return get("date-order")
                .map(order -> Dates.Order.valueOf(order.toUpperCase(Locale.ROOT)))
                .orElse(null);
    }

    public Sheets.Options sheetOptions() {
        return new Sheets.Options(
                get("encoding").map(Charset::forName).orElse(null), says("received", "net"), Map.copyOf(settings));
    }

    /** The values of a key that takes several, separated by commas. */
    public List<String> list(String key) {
        return get(key).map(Profile::split).orElse(List.of());
    }

    /** The values that a row must hold, by the heading of their column. */
    Map<String, String> filters() {
        return filters;
    }

    /** The headings that a file must have for this profile to be about it. */
    public List<String> headings() {
        return Stream.concat(columns.keySet().stream(), filters.keySet().stream())
                .distinct()
                .toList();
    }

    /** Whether it knows some column by its position alone. */
    boolean countsColumns() {
        return says("header", "none")
                || columns.keySet().stream()
                        .anyMatch(name -> POSITION.matcher(name).matches());
    }

    /** The column that a name picks: that with this heading, or else that at this position, from 1. It is -1 if none. */
    static int indexOf(String name, Row header) {
        List<String> keys = header.cells().stream().map(Words::key).toList();
        int index = Words.key(name).isEmpty() ? header.cells().indexOf(name) : keys.indexOf(Words.key(name));
        return index < 0 && POSITION.matcher(name).matches() && Integer.parseInt(name) <= keys.size()
                ? Integer.parseInt(name) - 1
                : index;
    }

    private static boolean picks(String name, Row header, int index) {
        return POSITION.matcher(name).matches()
                ? indexOf(name, header) == index
                : Words.key(name).equals(Words.key(header.cell(index)));
    }

    /** What the profile says that a column is. */
    public Optional<String> meaningOf(Row header, int index) {
        return columns.entrySet().stream()
                .filter(column -> picks(column.getKey(), header, index))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    boolean ignores(Row header, int index) {
        // A heading with a comma in it is found within the whole list.
        String heading = header.cell(index);
        boolean listed = heading.contains(",")
                && get("ignore").filter(all -> all.contains(heading)).isPresent();
        return listed
                || Stream.concat(list("ignore").stream(), filters.keySet().stream())
                        .anyMatch(ignored -> !ignored.equals("*") && picks(ignored, header, index));
    }

    /** Whether columns that mean nothing to Tailrace are left out, rather than refused. */
    public boolean ignoresOthers() {
        return list("ignore").contains("*");
    }

    public boolean reads(String tab) {
        return tab.isEmpty()
                || list("sheets").isEmpty()
                || list("sheets").stream().anyMatch(tab::equalsIgnoreCase);
    }

    /** What picks the data out of a file. The same bytes under another selection are other data, and not a repeat. */
    public String selection(boolean hourly) {
        return Stream.of(
                        columns,
                        filters,
                        list("sheets"),
                        hourly ? list("id") : List.of(),
                        hourly ? list("date") : List.of(),
                        says("received", "net") ? List.of("net") : List.of(),
                        list("table-after"),
                        list("table-before"))
                .map(Object::toString)
                .filter(part -> part.length() > 2)
                .collect(joining());
    }

    /** Whether it has a setting that changes the values, though it does not make the file count as new. */
    public boolean saysHowToRead() {
        return Stream.of(
                        "unit",
                        "zone",
                        "stamp",
                        "minutes",
                        "repeats",
                        "missing",
                        "date-order",
                        "decimal",
                        "good",
                        "estimated",
                        "readings",
                        "blank-part",
                        "irregular",
                        "hidden",
                        "scaled")
                .anyMatch(key -> get(key).isPresent());
    }

    /** All that it says. */
    @Override
    public String toString() {
        return List.of(settings, columns, filters).toString();
    }

    static List<String> split(String values) {
        return Arrays.stream(values.split(",", -1))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .toList();
    }
}
