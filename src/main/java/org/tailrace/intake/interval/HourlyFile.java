package org.tailrace.intake.interval;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.util.List;
import org.tailrace.intake.file.DelimitedText;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.TableKind;
import org.tailrace.intake.table.TimeRole;
import org.tailrace.model.Finding;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;

/** Reads one table of hourly values, or of shorter intervals, in any layout. */
public final class HourlyFile {
    private final InputTable table;

    private final OpenHours openHours;
    private final TimeColumns times;
    private final MomentParser moments;
    private final ValueColumns columns;
    private final FileOutput output;
    private final Placeholders placeholders;
    private final SeriesEvidence evidence;
    private final IrregularRows irregular;
    private final IdDirectory directory;
    private List<Quantity> quantities = List.of();
    private int quickRows;

    public HourlyFile(
            InputTable table,
            TableKind kind,
            InputFile file,
            IdDirectory directory,
            LayerWriter layers,
            OpenHours openHours) {
        this.table = table;

        this.openHours = openHours;
        this.times = new TimeColumns(table);
        this.moments = new MomentParser(table, times);
        this.columns = new ValueColumns(table, kind, times, directory);
        this.output = new FileOutput(table, file, layers);
        this.placeholders = new Placeholders(file);
        this.evidence = new SeriesEvidence(table);
        this.irregular = new IrregularRows(table, times);
        this.directory = directory;
    }

    /** Whether a heading means something in an hourly table, or may, with no definition to say so. */
    public static boolean knows(String heading) {
        String key = Words.key(heading);
        return ValueColumns.knows(heading)
                || TimeRole.knows(key)
                || !TimeRole.possibleFor(key).isEmpty();
    }

    /** Whether a table, as it was described, gave no hour and no part of one. */
    public static boolean isWithoutValues(String heading, String text) {
        return heading.equals("span") && text.equals(ControlTotals.NO_VALUES);
    }

    /** Returns its notices. */
    public List<Finding> read(KnownTimes known) {
        if (!times.usable() || !columns.usable()) {
            return List.of();
        }
        OpenSeries series = new OpenSeries(output, openHours, times.saysHours());
        InstantResolver resolver = new InstantResolver(table, times, moments, series);
        RowReader rows = new RowReader(table, columns, moments, resolver, placeholders, evidence, irregular);
        if (table.sheet() instanceof DelimitedText text) {
            RowParts parts = RowParts.of(table, times, columns);
            KnownTimes.OfTable clock = known.of(table, times, parts.when(), moments, resolver);
            quickRows = new QuickRows(table, parts, rows, clock, series, placeholders).read(text);
        } else {
            table.read(rows::read);
        }
        resolver.finish();
        series.finish();
        quantities = resolver.quantities();
        output.notices().addAll(placeholders.notices());
        return output.notices();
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
        ControlTotals totals = output.totals();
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
        placeholders.report(table);
        irregular.report(quantities);
        table.describe("layout", times.layout() + "; " + columns.layout());
        table.describe("zone", moments.zoneInWords());
        table.describe("interval", output.coverage().toString());
        table.describe(
                "units",
                quantities.stream()
                        .sorted(comparing(Quantity::channel, HourlyColumn.ORDER))
                        .map(quantity -> quantity + (hourly ? "" : " (" + quantity.combining() + ")"))
                        .collect(joining(", ")));
        totals.describe(table);
        if (quickRows > table.rows() / 2) {
            table.describe("reader", "quick, on the bytes");
        }
    }
}
