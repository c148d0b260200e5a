package org.tailrace.intake.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.file.Sheet;
import org.tailrace.intake.file.Source;
import org.tailrace.intake.notation.Dates;

/** What a table says in words, apart from its cells: in its names, titles and footnotes, and elsewhere in its workbook. */
public final class Remarks {
    private static final int MOST = 2_000;
    private static final Pattern DATE_FORM = Pattern.compile("(?i)\\b(?:(dd?[-/.]mm?)|mm?[-/.]dd?)[-/.]yy");
    private static final Pattern FOR_MISSING = Pattern.compile(
            "(?i)\\b(?:missing|no data)\\b[a-z ]* (?:shown|given|marked|reported|coded|denoted|indicated|represented) (?:as|by|with) \"?(-?\\d+(?:,\\d{3})*(?:\\.\\d+)?)"
                    + "|(?<![\\w.])(-?\\d+(?:,\\d{3})*(?:\\.\\d+)?)\"? ?(?:=|means|indicates|denotes) ?(?:a )?(?:missing|no data)");

    /** How near to the values a remark stands. */
    public enum Reach {
        /** Above the header. */
        TITLE,
        /** Among the rows, or below them. */
        ROWS,
        /** A sheet's name, or a cell's format or comment. */
        SHEET,
        /** A file's name or another sheet, which may speak of other tables. */
        FILE
    }

    /** One of them. A sentence can begin with its {@code place}. */
    public record Remark(String place, String text, Reach reach) {}

    private final Sheet sheet;
    private final Map<String, Remark> remarks = new LinkedHashMap<>();
    private final int ofSheet;
    private int label;

    Remarks(Source source, Sheet sheet, List<String> titles, List<Sheet> asides) {
        this.sheet = sheet;
        titles.forEach(title -> add("A title line", title, Reach.TITLE));
        add("The sheet's name", sheet.tab(), Reach.SHEET);
        add(
                "The file's name",
                source.fileName().replaceFirst("\\..*", "").replaceAll("(?<=[a-z\\d])(?=UTC|GMT|[ECMP][SDP]T)", " "),
                Reach.FILE);
        asides.forEach(aside -> aside.head()
                .forEach(row -> add("The sheet " + aside.tab(), String.join(" ", row.cells()), Reach.FILE)));
        this.ofSheet = (String.join("\n", titles) + sheet.tab()).hashCode();
        this.label = ofSheet;
    }

    private void add(String place, String text, Reach reach) {
        if (remarks.size() < MOST && !text.isBlank()) {
            remarks.putIfAbsent(text.strip(), new Remark(place, text.strip(), reach));
        }
    }

    void add(Row row) {
        String text = String.join(" ", row.cells()).strip();
        add("Row " + row.number(), text, Reach.ROWS);
        label = 31 * ofSheet + text.hashCode();
    }

    /** A digest of the words that stand over the row being read; 0 if there are none. */
    public int label() {
        return label;
    }

    /** Those among the rows are known only once they have been read. */
    public List<Remark> all() {
        return Stream.concat(
                        remarks.values().stream(),
                        sheet.remarks().entrySet().stream()
                                .map(each -> new Remark(each.getValue(), each.getKey(), Reach.SHEET)))
                .toList();
    }

    public Optional<Remark> first(Pattern words) {
        return all().stream()
                .filter(remark -> words.matcher(remark.text()).find())
                .findFirst();
    }

    /** The order of a form such as DD/MM/YYYY, if these and the headings give just one. */
    Optional<Dates.Order> dateOrder(Row header) {
        List<Dates.Order> orders = Stream.concat(remarks.keySet().stream(), header.cells().stream())
                .flatMap(text -> DATE_FORM.matcher(text).results())
                .map(form -> form.group(1) == null ? Dates.Order.MDY : Dates.Order.DMY)
                .distinct()
                .toList();
        return orders.size() == 1 ? Optional.of(orders.get(0)) : Optional.empty();
    }

    /** The numbers that are said to stand for no value. */
    Stream<String> forMissing() {
        return remarks.keySet().stream()
                .flatMap(text -> FOR_MISSING.matcher(text).results())
                .map(found -> found.group(found.group(1) == null ? 2 : 1).replace(",", ""));
    }
}
