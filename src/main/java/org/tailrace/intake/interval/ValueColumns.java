package org.tailrace.intake.interval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.Channel;
import org.tailrace.model.Holder;
import org.tailrace.model.Spelling;

/** The columns of an hourly table that say whose values they are, and of what. */
final class ValueColumns {
    static final List<Holder> HOLDERS = List.of(Holder.POINT, Holder.METER, Holder.CONTRACT);

    private static final Pattern ID = Pattern.compile("id|(point|meter|contract|area)(id)?");
    private static final Pattern CHANNEL = Pattern.compile("channel|units?|uom");
    private static final Pattern OTHER_UNIT = Pattern.compile("\\b(?i:mwh?|kw|wh|[km]varh?|megawatts?)\\b");
    private static final String SEPARATORS = " _.:([-/";

    /**
     * A column of values.
     *
     * @param subject null if each row names its own
     * @param quantity null if the row or the profile says
     * @param sign 1 or -1 if it is one term of a sum, else 0
     * @param hour null unless the hours run across
     */
    record Values(
            InputTable.Heading heading,
            IdDirectory.@Nullable Subject subject,
            @Nullable Quantity quantity,
            int sign,
            TimeColumns.@Nullable HourColumn hour) {}

    private final InputTable table;
    private final IdDirectory directory;
    private final List<Holder> holders;
    private final List<List<Values>> sums = new ArrayList<>();
    private final Map<String, IdDirectory.Subject> subjects = new HashMap<>();
    private final Optional<String> unitInTitle;
    private InputTable.@Nullable Heading idColumn;
    private InputTable.@Nullable Heading channelColumn;
    private IdDirectory.@Nullable Subject fixedSubject;
    private @Nullable Quantity fixedQuantity;
    private boolean usable = true;

    ValueColumns(InputTable table, TableKind kind, TimeColumns times, IdDirectory directory) {
        this.table = table;
        this.directory = directory;
        this.unitInTitle = table.titles().stream()
                .flatMap(title -> OTHER_UNIT.matcher(title).results())
                .map(MatchResult::group)
                .findFirst();
        this.holders = kind == TableKind.SYSTEM
                ? List.of(Holder.AREA)
                : List.of(Holder.POINT, Holder.METER, Holder.CONTRACT, Holder.AREA);
        List<InputTable.Heading> rest = new ArrayList<>(times.others());
        idColumn = take(rest, ID);
        if (!times.across().isEmpty() || rest.stream().anyMatch(heading -> isPlainValue(heading.meaning()))) {
            channelColumn = take(rest, CHANNEL);
        }
        readProfile();
        times.across().forEach(hour -> sums.add(List.of(new Values(hour.heading(), null, null, 0, hour))));
        boolean refused = false;
        for (InputTable.Heading heading : rest) {
            Optional<Values> values = times.across().isEmpty() ? values(heading) : Optional.empty();
            values.ifPresent(this::add);
            refused |= values.isEmpty() && table.refuseUnknown(heading, unknown(heading), kind.columnNames());
        }
        sums.stream()
                .flatMap(List::stream)
                .forEach(values -> table.holdsNumbers(values.heading().index()));
        if (sums.isEmpty() && !refused) {
            refuse(
                    "",
                    "It has no column of values, such as "
                            + (kind == TableKind.SYSTEM ? "load_kwh or price." : "kwh."));
        } else if (usable
                && idColumn == null
                && fixedSubject == null
                && sums.stream().anyMatch(sum -> sum.get(0).subject() == null)) {
            refuse(
                    "",
                    "It does not say whose values these are. Add a column "
                            + kind.columnNames().get(0) + ", or give --id.");
        }
    }

    private static InputTable.@Nullable Heading take(List<InputTable.Heading> headings, Pattern keys) {
        Optional<InputTable.Heading> found = headings.stream()
                .filter(heading -> keys.matcher(Words.key(heading.meaning())).matches())
                .findFirst();
        found.ifPresent(headings::remove);
        return found.orElse(null);
    }

    private void readProfile() {
        try {
            fixedQuantity =
                    table.profile().get("unit").map(ValueColumns::quantity).orElse(null);
            if (idColumn == null) {
                // A workbook may have a sheet for each meter.
                fixedSubject = table.profile()
                        .get("id")
                        .map(id -> directory.find(id, holders))
                        .or(() -> directory.lookUp(table.sheet().tab()))
                        .orElse(null);
            }
        } catch (BadCell e) {
            table.fault(0, "", e.reason());
            usable = false;
        }
    }

    private static boolean isPlainValue(String heading) {
        return Words.key(heading).matches("value|quantity");
    }

    /** Reads {@code kwh}, {@code M-1}, {@code M-1 (MWh)}, or a profile's {@code - kvarh}. */
    private Optional<Values> values(InputTable.Heading heading) {
        boolean signed =
                !heading.meaning().equals(heading.text()) && heading.meaning().matches("[-+].*");
        int sign = !signed ? 0 : heading.meaning().startsWith("-") ? -1 : 1;
        String text = signed ? heading.meaning().substring(1).strip() : heading.meaning();
        if (Quantity.named(text).isPresent() || isPlainValue(text)) {
            return Optional.of(new Values(heading, null, Quantity.named(text).orElse(null), sign, null));
        }
        for (int end = text.length(); idColumn == null && end > 0; end--) {
            if (end == text.length() || SEPARATORS.indexOf(text.charAt(end)) >= 0) {
                Optional<Quantity> quantity = Quantity.named(text.substring(end));
                Optional<IdDirectory.Subject> subject = directory.inHeading(text.substring(0, end));
                if (subject.isPresent() && (end == text.length() || quantity.isPresent())) {
                    return Optional.of(new Values(heading, subject.get(), quantity.orElse(null), sign, null));
                }
            }
        }
        return Optional.empty();
    }

    private void add(Values values) {
        Channel channel = values.quantity() == null ? null : values.quantity().channel();
        for (List<Values> sum : sums) {
            Values first = sum.get(0);
            if (Objects.equals(first.subject(), values.subject())
                    && channel
                            == (first.quantity() == null
                                    ? null
                                    : first.quantity().channel())) {
                if ((first.sign() == 0 && values.sign() == 0) || !Objects.equals(first.quantity(), values.quantity())) {
                    refuse(
                            values.heading().text(),
                            "It gives the same as the column " + first.heading().text()
                                    + ". Leave one out, with --ignore.");
                }
                sum.add(values);
                return;
            }
        }
        sums.add(new ArrayList<>(List.of(values)));
    }

    private String unknown(InputTable.Heading heading) {
        List<String> names = new ArrayList<>(Quantity.names());
        names.addAll(List.of("id", "area", "hour_ending", "hour_beginning", "date", "hour"));
        boolean perMeter = idColumn == null && fixedSubject == null;
        if (perMeter && table.headings().size() < 1_000) {
            names.addAll(directory.ids(HOLDERS));
        }
        return (perMeter ? "There is no such column, point or meter." : "There is no such column.")
                + Spelling.suggest(heading.meaning(), names);
    }

    private void refuse(String column, String reason) {
        table.fault(table.header().number(), column, reason);
        usable = false;
    }

    boolean usable() {
        return usable && !sums.isEmpty();
    }

    /** Each value of a row: most often one column, and sometimes several to be added up. */
    List<List<Values>> sums() {
        return sums;
    }

    Optional<InputTable.Heading> idColumn() {
        return Optional.ofNullable(idColumn);
    }

    /** Whose row this is; null if each column has its own subject. */
    IdDirectory.@Nullable Subject subject(Row row) {
        return idColumn == null ? fixedSubject : subject(row.cell(idColumn.index()));
    }

    IdDirectory.Subject subject(String id) {
        if (id.isEmpty()) {
            throw new BadCell("It is blank. Every row needs it.");
        }
        return subjects.computeIfAbsent(id, unused -> directory.find(Words.id(id), holders));
    }

    /** A value with no word of its own is a meter's kWh, unless something hints otherwise. */
    Quantity quantity(Values values, Row row, IdDirectory.Subject subject) {
        if (values.quantity() != null) {
            return values.quantity();
        }
        if (channelColumn != null) {
            return quantity(row.cell(channelColumn.index()));
        }
        if (fixedQuantity != null) {
            return fixedQuantity;
        }
        if (subject.holder() != Holder.POINT && subject.holder() != Holder.METER) {
            throw new BadCell("It does not say what the values of " + subject.id()
                    + " are. Name the channel in the heading or in a column channel, or give --unit.");
        }
        if (unitInTitle.isPresent()) {
            throw new BadCell("A title line speaks of " + unitInTitle.get()
                    + ", but a value with no unit is read as kWh. Say which is meant, as in --unit mwh.");
        }
        return quantity("kwh");
    }

    private static Quantity quantity(String name) {
        return Quantity.named(name)
                .orElseThrow(() -> new BadCell(BadCell.expected("a channel such as kwh, mwh, kw, kvarh or price", name)
                                .reason()
                        + Spelling.suggest(name, Quantity.names())));
    }

    String layout() {
        if (idColumn != null) {
            return "ids in the column " + idColumn.text();
        }
        return fixedSubject == null ? "a column per id" : "all of " + fixedSubject.id();
    }
}
