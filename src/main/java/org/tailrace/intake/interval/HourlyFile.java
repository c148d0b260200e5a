package org.tailrace.intake.interval;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.Area;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Channel;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;

/** Reads one table of hourly values, or of shorter intervals, in any layout. */
public final class HourlyFile {
    private final InputTable table;
    private final InputFile file;
    private final LayerWriter layers;
    private final OpenHours openHours;
    private final TimeColumns times;
    private final MomentParser moments;
    private final ValueColumns columns;
    private final FileOutput output;
    private final Placeholders placeholders;
    private final SeriesEvidence evidence;
    private final IdDirectory directory;
    private final Set<Quantity> quantities = new LinkedHashSet<>();
    private @Nullable ControlTotals quickTotals;

    public HourlyFile(
            InputTable table,
            TableKind kind,
            InputFile file,
            IdDirectory directory,
            LayerWriter layers,
            OpenHours openHours) {
        this.table = table;
        this.file = file;
        this.layers = layers;
        this.openHours = openHours;
        this.times = new TimeColumns(table);
        this.moments = new MomentParser(table, times);
        this.columns = new ValueColumns(table, kind, times, directory);
        this.output = new FileOutput(table, file, layers);
        this.placeholders = new Placeholders(file);
        this.evidence = new SeriesEvidence(table);
        this.directory = directory;
    }

    /** Returns its notices. */
    public List<Finding> read() {
        if (!times.usable() || !columns.usable()) {
            return List.of();
        }
        ControlTotals totals = new ControlTotals();
        Optional<QuickReader> quick =
                QuickReader.of(table, times, columns, file, layers.sink(totals), openHours.room());
        if (quick.isPresent() && quick.get().read()) {
            table.numbers().allArePlain();
            // The first rows are shown as the general reader sees them.
            table.sheet().head().stream()
                    .filter(row -> row.number() > table.header().number() && row.filled() > 0)
                    .forEach(row -> read(row, reading -> {}));
            quantities.addAll(quick.get().quantities());
            quickTotals = totals;
        } else {
            OpenSeries series = new OpenSeries(output, openHours, times.saysHours());
            InstantResolver resolver = new InstantResolver(table, times, moments, series);
            table.read(row -> read(row, resolver::place));
            resolver.finish();
            series.finish();
        }
        return placeholders.notices();
    }

    /** Whether it can be described and kept by itself. If not, {@link #describe} must wait for the load's open hours. */
    public boolean isSelfContained() {
        return output.isSelfContained();
    }

    /** Tells the table how it was understood, and of the faults that only the whole of it shows. */
    public void describe() {
        if (!times.usable() || !columns.usable()) {
            return;
        }
        ControlTotals totals = quickTotals == null ? output.totals() : quickTotals;
        boolean hourly = output.coverage().isHourly();
        output.report();
        table.evidence().check(hourly);
        table.clockEvidence().check();
        columns.owner().ifPresent(owner -> evidence.checkOwner(owner, directory));
        evidence.checkChannel(table.profile().get("unit").isEmpty()
                && quantities.stream().allMatch(quantity -> quantity.channel().metered())
                && columns.sums().stream().noneMatch(sum -> sum.get(0).heading().isExplained()));
        if (!moments.sawTime() && totals.any()) {
            table.fault(
                    0,
                    times.heading(),
                    "No row has a time, so these look like daily or monthly figures. Give a row for each hour.");
        }
        if (placeholders.missing() > 0) {
            table.note("left out " + Decimals.count(placeholders.missing(), "value") + " marked as missing.");
        }
        table.describe("layout", times.layout() + "; " + columns.layout());
        table.describe("zone", moments.zoneInWords());
        table.describe("interval", output.coverage().toString());
        table.describe(
                "units",
                quantities.stream()
                        .sorted(comparing(Quantity::channel))
                        .map(quantity -> quantity + (hourly ? "" : " (" + quantity.combining() + ")"))
                        .collect(joining(", ")));
        totals.describe(table);
        if (quickTotals != null) {
            table.describe("reader", "quick, on the bytes");
        }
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
        Quality quality = columns.quality(row);
        evidence.see(row);
        int tag = table.digestOfLeftOut(row);
        List<Quantity> given = new ArrayList<>();
        BillingArea area = null;
        Moment moment = null;
        for (List<ValueColumns.Values> sum : columns.sums()) {
            ValueColumns.Values values = sum.get(0);
            IdDirectory.Subject subject = values.subject() == null ? ofRow : values.subject();
            // A row with a bad id may have a bad time or number too.
            BillingArea own = subject == null || subject.area() == null ? Area.SWPA : subject.area();
            if (!own.equals(area)) {
                area = own;
                moment = moments.moment(row, own);
            }
            try {
                if (!named || subject == null) {
                    checkOnly(row.cell(values.heading().index()));
                    continue;
                }
                Quantity quantity = columns.quantity(values, row, subject);
                long units = quality == Quality.MISSING ? Layer.SILENT : units(sum, row, subject);
                given.add(quantity);
                if (belongs(quantity, subject, units) && moment != null && subject.area() != null) {
                    if (units == Layer.SILENT
                            && (quality == Quality.MISSING
                                    || row.cell(values.heading().index()).length() > 1)) {
                        placeholders.markedMissing(subject, quantity, row.number());
                    }
                    AcrossColumn across = values.across();
                    Moment when = across == null
                            ? moment
                            : moment.ofDay(
                                    across.start(),
                                    across.minutes(),
                                    across.repeated() ? Moment.Mark.SECOND : Moment.Mark.NONE);
                    IntervalReading reading = new IntervalReading(
                            subject,
                            own,
                            quantity,
                            when,
                            units,
                            quality == Quality.ESTIMATED,
                            tag,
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
        table.evidence()
                .checkRow(
                        row, () -> given.stream().distinct().map(Quantity::unit).toList());
    }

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

    private long units(List<ValueColumns.Values> sum, Row row, IdDirectory.Subject subject) {
        BigDecimal total = null;
        String cell = "";
        Quantity quantity = null;
        for (ValueColumns.Values term : sum) {
            quantity = columns.quantity(term, row, subject);
            cell = row.cell(term.heading().index());
            if (cell.equalsIgnoreCase(ParsedRow.CLEAR)) {
                return Layer.CLEARED;
            }
            BigDecimal value =
                    table.isMissing(cell) ? Numbers.MISSING : table.numbers().read(cell);
            if (value.compareTo(Numbers.MISSING) == 0) {
                return Layer.SILENT;
            }
            placeholders.see(value, cell, subject, quantity.channel(), row.number());
            BigDecimal signed = term.sign() < 0 ? value.negate() : value;
            total = total == null ? signed : total.add(signed);
        }
        return requireNonNull(quantity).units(requireNonNull(total), cell);
    }
}
