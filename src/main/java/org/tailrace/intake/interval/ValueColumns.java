package org.tailrace.intake.interval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Unit;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.Column;
import org.tailrace.intake.table.Evidence;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Spelling;

/** The columns of an hourly table that say whose values they are, and of what. */
final class ValueColumns {
    static final List<Holder> HOLDERS = List.of(Holder.POINT, Holder.METER, Holder.CONTRACT);

    private static final Pattern ID = Pattern.compile("id|(point|meter|contract|area)(id)?");
    private static final Pattern CHANNEL = Pattern.compile("channel");
    private static final Pattern UNIT = Pattern.compile("units?|uom|unitsofmeasure|unitofmeasure");
    private static final Pattern QUALITY = Pattern.compile("(data|reading)?quality(flag|code)?");
    private static final String SEPARATORS = " _.:([-/";

    /**
     * A column of values.
     *
     * @param subject null if each row names its own
     * @param quantity null if the row or the profile says
     * @param sign 1 or -1 if it is one term of a sum, else 0
     * @param across null unless the times run across
     */
    record Values(
            InputTable.Heading heading,
            IdDirectory.@Nullable Subject subject,
            @Nullable Quantity quantity,
            int sign,
            @Nullable AcrossColumn across) {}

    private final InputTable table;
    private final IdDirectory directory;
    private final Headings headings;
    private final List<Holder> holders;
    private final List<List<Values>> sums = new ArrayList<>();
    private final Map<String, IdDirectory.Subject> subjects = new HashMap<>();
    private final Map<List<Object>, Quantity> quantities = new HashMap<>();
    private final Map<String, Optional<Quality>> qualities = new HashMap<>();
    private InputTable.@Nullable Heading idColumn;
    private InputTable.@Nullable Heading channelColumn;
    private InputTable.@Nullable Heading unitColumn;
    private InputTable.@Nullable Heading qualityColumn;
    private IdDirectory.@Nullable Subject fixedSubject;
    private @Nullable Quantity fixedQuantity;
    private boolean usable = true;

    ValueColumns(InputTable table, TableKind kind, TimeColumns times, IdDirectory directory) {
        this.table = table;
        this.directory = directory;
        this.headings = new Headings(directory.catalog());
        this.holders = kind == TableKind.SYSTEM
                ? List.of(Holder.AREA)
                : List.of(Holder.POINT, Holder.METER, Holder.CONTRACT, Holder.AREA);
        List<InputTable.Heading> rest = new ArrayList<>(times.others());
        idColumn = take(rest, ID, heading -> true);
        boolean unnamed =
                !times.across().isEmpty() || rest.stream().anyMatch(heading -> isPlainValue(heading.meaning()));
        channelColumn = take(
                rest,
                CHANNEL,
                heading -> unnamed
                        || table.holdsOnly(
                                heading, cell -> headings.quantity(cell).isPresent()));
        // A generator may be called a unit too.
        unitColumn = take(
                rest,
                UNIT,
                heading -> (unnamed && channelColumn == null)
                        || table.holdsOnly(heading, cell -> headings.unit(cell).isPresent()));
        qualityColumn = take(
                rest,
                QUALITY,
                heading -> heading.isExplained()
                        || !table.profile().ignoresOthers()
                        || table.holdsOnly(
                                heading,
                                cell -> Quality.of(cell, table.profile()).isPresent()));
        readProfile();
        times.across().forEach(hour -> sums.add(List.of(new Values(hour.heading(), null, null, 0, hour))));
        boolean refused = false;
        for (InputTable.Heading heading : rest) {
            Optional<Values> values = times.across().isEmpty() ? values(heading) : Optional.empty();
            values.ifPresent(this::add);
            refused |= values.isEmpty()
                    && table.refuseUnknown(
                            heading,
                            unknown(heading),
                            kind.columns(directory.catalog()).stream()
                                    .map(Column::name)
                                    .toList());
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
                    table.sheet().meter().isEmpty()
                            ? "It does not say whose values these are. Add a column "
                                    + kind.columnNames().get(0) + ", or give --id."
                            : "Its meter " + BadCell.quote(table.sheet().meter())
                                    + " is no known point or meter. Add it to a points file, or give --id.");
        }
    }

    private static InputTable.@Nullable Heading take(
            List<InputTable.Heading> headings, Pattern keys, Predicate<InputTable.Heading> fits) {
        Optional<InputTable.Heading> found = headings.stream()
                .filter(heading -> keys.matcher(Words.key(heading.meaning())).matches() && fits.test(heading))
                .findFirst();
        found.ifPresent(headings::remove);
        return found.orElse(null);
    }

    private void readProfile() {
        try {
            fixedQuantity = table.profile().get("unit").map(this::quantity).orElse(null);
            if (idColumn == null) {
                // A workbook may have a sheet for each meter.
                fixedSubject = table.profile()
                        .get("id")
                        .map(id -> directory.find(id, holders))
                        .or(() -> directory.lookUp(table.sheet().tab()))
                        .or(() -> directory.lookUp(table.sheet().meter()))
                        .orElse(null);
            }
        } catch (BadCell e) {
            table.fault(0, "", e.reason());
            usable = false;
        }
    }

    static boolean knows(String heading) {
        return isPlainValue(heading)
                || Quantity.named(heading).isPresent()
                || Stream.of(ID, CHANNEL, UNIT, QUALITY)
                        .anyMatch(keys -> keys.matcher(Words.key(heading)).matches());
    }

    private static boolean isPlainValue(String heading) {
        return Words.key(heading).matches("value|quantity|usage|consumption|energy|reading");
    }

    /** Reads {@code kwh}, {@code M-1}, {@code M-1 (MWh)}, or a profile's {@code - kvarh}. */
    private Optional<Values> values(InputTable.Heading heading) {
        boolean signed =
                !heading.meaning().equals(heading.text()) && heading.meaning().matches("[-+].*");
        int sign = !signed ? 0 : heading.meaning().startsWith("-") ? -1 : 1;
        String text = signed ? heading.meaning().substring(1).strip() : heading.meaning();
        if (headings.quantity(text).isPresent() || isPlainValue(text)) {
            return Optional.of(new Values(heading, null, headings.quantity(text).orElse(null), sign, null));
        }
        for (int end = text.length(); idColumn == null && end > 0; end--) {
            if (end == text.length() || SEPARATORS.indexOf(text.charAt(end)) >= 0) {
                Optional<Quantity> quantity = headings.quantity(text.substring(end));
                Optional<IdDirectory.Subject> subject = directory.inHeading(text.substring(0, end));
                if (subject.isPresent() && (end == text.length() || quantity.isPresent())) {
                    return Optional.of(new Values(heading, subject.get(), quantity.orElse(null), sign, null));
                }
            }
        }
        return Optional.empty();
    }

    private void add(Values values) {
        HourlyColumn channel =
                values.quantity() == null ? null : values.quantity().channel();
        for (List<Values> sum : sums) {
            Values first = sum.get(0);
            if (Objects.equals(first.subject(), values.subject())
                    && Objects.equals(
                            channel,
                            first.quantity() == null ? null : first.quantity().channel())) {
                if ((first.sign() == 0 && values.sign() == 0) || !Objects.equals(first.quantity(), values.quantity())) {
                    refuse(
                            values.heading().text(),
                            "It gives the same channel as the column "
                                    + first.heading().text()
                                    + (first.heading()
                                                    .text()
                                                    .equals(values.heading().text())
                                            ? " (they are columns "
                                                    + (first.heading().index() + 1) + " and "
                                                    + (values.heading().index() + 1) + ")"
                                            : "")
                                    + ". If they are two meters, head each with its id. If they are parts of one, give each a sign in a profile. Only a copy may be left out, with --ignore.");
                }
                if (!unitBelow(first.heading()).equalsIgnoreCase(unitBelow(values.heading()))) {
                    refuse(
                            values.heading().text(),
                            "It is added to the column " + first.heading().text()
                                    + ", but the row of units gives that another unit. Export both in one unit.");
                }
                sum.add(values);
                return;
            }
        }
        sums.add(new ArrayList<>(List.of(values)));
    }

    private String unknown(InputTable.Heading heading) {
        List<String> names = new ArrayList<>(headings.names());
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

    /** The one id to which all rows belong, if no column names any. */
    Optional<IdDirectory.Subject> owner() {
        return Optional.ofNullable(fixedSubject)
                .filter(unused -> sums.stream().allMatch(sum -> sum.get(0).subject() == null));
    }

    /** Whose row this is; null if each column has its own subject. */
    IdDirectory.@Nullable Subject subject(Row row) {
        return idColumn == null ? fixedSubject : subject(row.cell(idColumn.index()));
    }

    private IdDirectory.Subject subject(String id) {
        if (id.isEmpty()) {
            throw new BadCell("It is blank. Every row needs it.");
        }
        return subjects.computeIfAbsent(id, unused -> directory.find(Words.id(id), holders));
    }

    /** Whether an id may have a channel. One without an area has been refused already. */
    boolean has(IdDirectory.Subject subject, Quantity quantity) {
        return quantity.belongsTo(subject.holder())
                && (!quantity.isDeclared()
                        || subject.area() == null
                        || !directory
                                .declared(subject, quantity.channel().column(), true)
                                .isEmpty());
    }

    List<String> channelsOf(IdDirectory.Subject subject) {
        return directory.catalog().hourlyColumns().stream()
                .filter(column -> has(subject, Quantity.of(column)))
                .map(HourlyColumn::column)
                .toList();
    }

    /** What a row's flag says of its values. */
    Quality quality(Row row) {
        if (qualityColumn == null) {
            return Quality.GOOD;
        }
        String cell = row.cell(qualityColumn.index());
        Optional<Quality> quality = qualities.computeIfAbsent(cell, unused -> Quality.of(cell, table.profile()));
        if (quality.isEmpty()) {
            table.fault(
                    row.number(), qualityColumn.text(), Quality.unknown(cell).reason());
        }
        return quality.orElse(Quality.GOOD);
    }

    /** The channel and unit of a value. */
    Quantity quantity(Values values, Row row, IdDirectory.Subject subject) {
        String channel = channelColumn == null ? "" : row.cell(channelColumn.index());
        String unit = unitColumn == null ? "" : row.cell(unitColumn.index());
        return quantities.computeIfAbsent(
                List.of(values.heading().index(), channel, unit, subject.holder()),
                unused -> settle(values, channel, unit.isEmpty() ? unitBelow(values.heading()) : unit, subject));
    }

    private String unitBelow(InputTable.Heading heading) {
        String unit = table.data().unitOf(heading.index());
        return table.isMissing(unit) ? "" : unit;
    }

    /** What the heading says comes first, and then the row, the profile and the sheet's name. With none it is a meter's kWh. */
    private Quantity settle(Values values, String channel, String unit, IdDirectory.Subject subject) {
        InputTable.Heading heading = values.heading();
        Optional<Unit> inHeading = Unit.in(heading.text()).stream()
                .findFirst()
                .filter(unused -> values.quantity() != null || heading.isExplained());
        boolean rowNames = channelColumn != null
                || (values.quantity() == null && (unitColumn != null || (!unit.isEmpty() && fixedQuantity == null)));
        Quantity named = values.quantity() != null
                ? values.quantity()
                : rowNames
                        ? quantity(channelColumn != null ? channel : unit)
                        : fixedQuantity != null
                                ? fixedQuantity
                                : inHeading
                                        .map(Unit::words)
                                        .or(() -> Optional.of(table.sheet().tab()))
                                        .flatMap(headings::quantity)
                                        .orElse(null);
        if (named == null && subject.holder() != Holder.POINT && subject.holder() != Holder.METER) {
            throw new BadCell("It does not say what the values of " + subject.id()
                    + " are. Name the channel in the heading or in a column channel, or give --unit.");
        }
        Quantity quantity = named == null ? quantity("kwh") : named;
        boolean stated = inHeading.isPresent() || !Unit.in(channel).isEmpty();
        Optional<Unit> inRow = headings.unit(unit).or(() -> Unit.of(channel));
        if (quantity.isDeclared() && inRow.isEmpty() && !table.isMissing(unit)) {
            throw BadCell.expected("the unit " + quantity.unit() + " in its row", unit);
        }
        if (inRow.isPresent()
                && !inRow.get().agreesWith(quantity.unit(), false)
                && (sums.size() == 1
                        || (unitColumn == null && channelColumn == null)
                        || inRow.get().measuresSame(quantity.unit()))) {
            quantity = inUnitOfRow(quantity, inRow.get(), stated || (heading.isExplained() && quantity.addsUp()));
        } else if (!stated && inRow.isEmpty() && quantity.isDeclared()) {
            quantity = table.profile()
                    .get("unit")
                    .flatMap(Unit::of)
                    .flatMap(quantity::in)
                    .orElse(quantity);
        } else if (!stated
                && inRow.isEmpty()
                && fixedQuantity != null
                && !fixedQuantity.isDeclared()
                && quantity.combining() == Quantity.Combining.PRICE) {
            quantity = quantity.in(fixedQuantity.unit()).orElse(quantity);
        }
        table.evidence()
                .readIn(
                        quantity.unit(),
                        heading,
                        named == null
                                ? Evidence.Basis.ASSUMED
                                : (stated && !heading.isExplained()) || inRow.isPresent()
                                        ? Evidence.Basis.STATED
                                        : Evidence.Basis.IMPLIED);
        return quantity;
    }

    private Quantity inUnitOfRow(Quantity quantity, Unit unit, boolean stated) {
        if (fixedQuantity != null && fixedQuantity.unit().agreesWith(quantity.unit(), false) && stated) {
            table.overruled(unit.words(), "as " + quantity.unit(), "unit");
            return quantity;
        }
        if (unit.kind() == Unit.Kind.OTHER && !unit.isMultiple()) {
            throw new BadCell("Its row speaks of " + unit + ", which is not billed as " + quantity.unit()
                    + ". If the file has other rows, pick them with a profile's `where`.");
        }
        return quantity.in(unit)
                .filter(unused -> !stated)
                .orElseThrow(() -> new BadCell("Its row speaks of " + unit + ", but it is headed as " + quantity.unit()
                        + ". If the row is right, head it `value`. If not, give --unit " + quantity.name() + "."));
    }

    private Quantity quantity(String name) {
        return headings.quantity(name)
                .orElseThrow(() -> new BadCell(BadCell.expected("a channel such as kwh, mwh, kw, kvarh or price", name)
                                .reason()
                        + Spelling.suggest(name, headings.names())));
    }

    String layout() {
        if (idColumn != null) {
            return "ids in the column " + idColumn.text();
        }
        return fixedSubject == null ? "a column per id" : "all of " + fixedSubject.id();
    }
}
