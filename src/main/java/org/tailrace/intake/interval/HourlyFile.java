package org.tailrace.intake.interval;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.Channel;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;

/** Reads one table of hourly values, or of shorter intervals, in any layout. */
public final class HourlyFile {

    private final InputTable table;
    private final InputFile file;
    private final LayerWriter layers;
    private final long memory;
    private final TimeColumns times;
    private final MomentParser moments;
    private final ValueColumns columns;
    private final Set<Quantity> quantities = new LinkedHashSet<>();
    private final Map<String, Finding> notices = new LinkedHashMap<>();
    private long missing;

    public HourlyFile(
            InputTable table, TableKind kind, InputFile file, IdDirectory directory, LayerWriter layers, long memory) {
        this.memory = memory;
        this.table = table;
        this.file = file;
        this.layers = layers;
        this.times = new TimeColumns(table);
        this.moments = new MomentParser(table, times);
        this.columns = new ValueColumns(table, kind, times, directory);
    }

    /** Returns its notices. */
    public Collection<Finding> read() {
        if (!times.usable() || !columns.usable()) {
            return List.of();
        }
        ControlTotals quickTotals = new ControlTotals();
        Optional<QuickReader> quick = QuickReader.of(table, times, columns, file, layers.sink(quickTotals), memory);
        if (quick.isPresent() && quick.get().read()) {
            table.numbers().allArePlain();
            // The first rows are shown as the general reader sees them.
            table.sheet().head().stream()
                    .filter(row -> row.number() > table.header().number() && row.filled() > 0)
                    .forEach(row -> read(row, reading -> {}));
            quantities.addAll(quick.get().quantities());
            describe(quickTotals, IntervalDetector.HOURLY);
            table.describe("reader", "quick, on the bytes");
        } else {
            readAnyLayout();
        }
        return notices.values();
    }

    private void readAnyLayout() {
        ControlTotals totals = new ControlTotals();
        IntervalDetector intervals = new IntervalDetector(table);
        OpenSeries series = new OpenSeries(table, file, layers.sink(totals), intervals, memory);
        InstantResolver resolver = new InstantResolver(table, times, moments, series);
        table.read(row -> read(row, resolver::place));
        resolver.finish();
        series.finish();
        intervals.report();
        if (!moments.sawTime() && totals.any()) {
            table.fault(
                    0,
                    times.heading(),
                    "No row has a time, so these look like daily or monthly figures. Give a row for each hour.");
        }
        if (missing > 0) {
            table.note("left out " + Decimals.count(missing, "value") + " marked as missing.");
        }
        describe(totals, intervals.toString());
    }

    private void describe(ControlTotals totals, String intervals) {
        table.describe("layout", times.layout() + "; " + columns.layout());
        table.describe("zone", moments.zoneInWords());
        table.describe("interval", intervals);
        table.describe(
                "units",
                quantities.stream()
                        .sorted(comparing(Quantity::channel))
                        .map(quantity -> quantity
                                + (intervals.equals(IntervalDetector.HOURLY) ? "" : " (" + quantity.combining() + ")"))
                        .collect(joining(", ")));
        totals.describe(table);
    }

    private void read(Row row, Consumer<IntervalReading> readings) {
        IdDirectory.Subject ofRow = null;
        boolean named = true;
        try {
            ofRow = columns.subject(row);
        } catch (BadCell e) {
            table.fault(row.number(), columns.idColumn().orElseThrow().text(), e.reason());
            named = false;
        }
        IdDirectory.Subject first =
                ofRow != null ? ofRow : columns.sums().get(0).get(0).subject();
        Moment moment = moments.moment(row, first == null ? null : first.area());
        for (List<ValueColumns.Values> sum : columns.sums()) {
            ValueColumns.Values values = sum.get(0);
            IdDirectory.Subject subject = values.subject() == null ? ofRow : values.subject();
            try {
                if (!named || subject == null) {
                    checkOnly(row.cell(values.heading().index()));
                    continue;
                }
                Quantity quantity = columns.quantity(values, row, subject);
                long units = units(sum, row, quantity);
                if (belongs(quantity, subject, units) && moment != null && subject.area() != null) {
                    if (units == Layer.SILENT
                            && row.cell(values.heading().index()).length() > 1) {
                        markedMissing(subject, quantity, row.number());
                    }
                    Moment when = values.hour() == null ? moment : moments.moment(moment, values.hour());
                    IntervalReading reading = new IntervalReading(
                            subject,
                            subject.area(),
                            quantity,
                            when,
                            units,
                            row.number(),
                            values.heading().text());
                    readings.accept(reading);
                    if (reading.speaks()) {
                        quantities.add(quantity);
                        table.sample(row.number(), reading::toString);
                    }
                }
            } catch (BadCell e) {
                table.fault(row.number(), values.heading().text(), e.reason());
            }
        }
    }

    /** In a complete channel the gap holds the bill. Among transactions it would pass for a zero. */
    private void markedMissing(IdDirectory.Subject subject, Quantity quantity, int row) {
        missing++;
        String series = quantity.channel().column() + " of " + subject.id();
        if (quantity.channel().sparse() && quantity.combining() != Quantity.Combining.PRICE) {
            notices.computeIfAbsent(
                    series,
                    unused -> new Finding(
                            subject.holder() == Holder.CONTRACT ? subject.id() : "",
                            "missing-transaction",
                            series + " is marked as missing, first in " + file.cite(row)
                                    + ". An hour with no value counts as 0 there: load the value, if there is one."));
        }
    }

    /** A row with a bad id may have a bad number too. */
    private void checkOnly(String cell) {
        if (!table.isMissing(cell) && !cell.equalsIgnoreCase(ParsedRow.CLEAR)) {
            table.numbers().read(cell);
        }
    }

    /** A zero where a channel does not apply is a spreadsheet's filling, and harmless. */
    private static boolean belongs(Quantity quantity, IdDirectory.Subject subject, long units) {
        if (quantity.belongsTo(subject.holder())) {
            return true;
        }
        if (units != Layer.SILENT && units != 0) {
            List<String> own = Arrays.stream(Channel.values())
                    .map(Channel::column)
                    .filter(name -> Quantity.named(name).orElseThrow().belongsTo(subject.holder()))
                    .toList();
            throw new BadCell(quantity.channel().column() + " is given for "
                    + IdDirectory.a(quantity.channel().holder()) + ", but " + subject.id() + " is "
                    + IdDirectory.a(subject.holder())
                    + (own.isEmpty() ? "." : ", which has " + Words.oneOf(own) + "."));
        }
        return false;
    }

    private long units(List<ValueColumns.Values> sum, Row row, Quantity quantity) {
        BigDecimal total = null;
        String cell = "";
        for (ValueColumns.Values term : sum) {
            cell = row.cell(term.heading().index());
            if (cell.equalsIgnoreCase(ParsedRow.CLEAR)) {
                return Layer.CLEARED;
            }
            BigDecimal value =
                    table.isMissing(cell) ? Numbers.MISSING : table.numbers().read(cell);
            if (value.compareTo(Numbers.MISSING) == 0) {

                return Layer.SILENT;
            }
            BigDecimal signed = term.sign() < 0 ? value.negate() : value;
            total = total == null ? signed : total.add(signed);
        }
        return quantity.units(requireNonNull(total), cell);
    }
}
