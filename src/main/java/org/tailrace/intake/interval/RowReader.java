package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.Area;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Layer;

/** Reads a row of an hourly table from the text of its cells, and reports whatever is wrong with it. */
record RowReader(
        InputTable table,
        ValueColumns columns,
        MomentParser moments,
        InstantResolver resolver,
        Placeholders placeholders,
        SeriesEvidence evidence,
        IrregularRows irregular) {
    /**
     * How a row without a fault was understood. Both lists have an entry for each of its values.
     *
     * @param lanes null where the id has no such channel
     */
    record Understood(List<@Nullable Lane> lanes, List<Moment> moments, boolean estimated) {}

    /** Empty if it has a fault, is flagged as missing, or is left out. */
    Optional<Understood> read(Row row) {
        if (irregular.leaveOut(row)) {
            return Optional.empty();
        }
        IdDirectory.Subject ofRow = null;
        boolean named = true;
        try {
            ofRow = columns.subject(row);
        } catch (BadCell e) {
            String column = columns.idColumn().orElseThrow().text();
            table.fault(
                    row.number(),
                    column,
                    e.reason()
                            + table.profile()
                                    .get("id")
                                    .map(id -> " To give every row to " + id + ", give --ignore "
                                            + BadCell.quote(column) + ".")
                                    .orElse(""));
            named = false;
        }
        Quality quality = columns.quality(row);
        evidence.see(row);
        int tag = table.leftOut().digest(row::shown);
        List<Quantity> given = new ArrayList<>();
        Understood understood = new Understood(new ArrayList<>(), new ArrayList<>(), quality == Quality.ESTIMATED);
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
                boolean belongs = belongs(quantity, subject, units);
                if (moment == null || subject.area() == null) {
                    continue;
                }
                Moment when = values.across() == null ? moment : values.across().on(moment);
                Lane lane = belongs ? resolver.lane(subject, quantity) : null;
                understood.lanes().add(lane);
                understood.moments().add(when);
                if (lane != null) {
                    if (units == Layer.SILENT
                            && (quality == Quality.MISSING
                                    || sum.stream()
                                            .anyMatch(term -> isWritten(
                                                    row.cell(term.heading().index()))))) {
                        placeholders.markedMissing(subject, quantity, row.number());
                    }
                    take(new IntervalReading(
                            lane,
                            when,
                            units,
                            understood.estimated(),
                            tag,
                            row.number(),
                            values.heading().text()));
                }
            } catch (BadCell e) {
                table.fault(row.number(), values.heading().text(), e.reason());
            }
        }
        table.evidence()
                .checkRow(
                        row, () -> given.stream().distinct().map(Quantity::unit).toList());
        return table.hasFault(row)
                        || quality == Quality.MISSING
                        || understood.lanes().size() < columns.sums().size()
                ? Optional.empty()
                : Optional.of(understood);
    }

    /** Anything but a blank or a dash. */
    private boolean isWritten(String cell) {
        return cell.length() > 1 || !table.isMissing(cell);
    }

    private void take(IntervalReading reading) {
        resolver.place(reading);
        if (reading.speaks()) {
            table.sample(reading.row(), reading::toString);
        }
    }

    private void checkOnly(String cell) {
        if (!table.isMissing(cell) && !cell.equalsIgnoreCase(ParsedRow.CLEAR)) {
            table.numbers().read(cell);
        }
    }

    /** A zero where a channel does not apply is a spreadsheet's filling, and harmless. */
    private boolean belongs(Quantity quantity, IdDirectory.Subject subject, long units) {
        if (columns.has(subject, quantity)) {
            return true;
        }
        if (units != Layer.SILENT && units != 0) {
            if (quantity.belongsTo(subject.holder())) {
                throw new BadCell(
                        IdDirectory.undeclared(subject, quantity.channel().column()));
            }
            List<String> own = columns.channelsOf(subject);
            throw new BadCell(quantity.channel().column() + " is given for "
                    + IdDirectory.a(quantity.channel().holder()) + ", but " + subject.id() + " is "
                    + IdDirectory.a(subject.holder())
                    + (own.isEmpty() ? "." : ", which has " + Words.oneOf(own) + "."));
        }
        return false;
    }

    private long units(List<ValueColumns.Values> sum, Row row, IdDirectory.Subject subject) {
        List<ValueColumns.Values> filled = sum.size() == 1
                ? sum
                : sum.stream()
                        .filter(term -> isWritten(row.cell(term.heading().index())))
                        .toList();
        boolean partly = !filled.isEmpty() && filled.size() < sum.size();
        if (partly && table.profile().get("blank-part").isEmpty()) {
            placeholders.blankPart(row.number());
        }

        BigDecimal total = null;
        String cell = "";
        Quantity quantity = null;
        for (ValueColumns.Values term : partly && table.profile().says("blank-part", "zero") ? filled : sum) {
            quantity = columns.quantity(term, row, subject);
            cell = row.cell(term.heading().index());
            if (cell.equalsIgnoreCase(ParsedRow.CLEAR)) {
                return Layer.CLEARED;
            }
            if (quantity.isDeclared()) {
                quantity.unit().refuseDollars(cell);
            }
            BigDecimal value = table.isMissingNumber(cell)
                    ? Numbers.MISSING
                    : table.numbers().read(cell);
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
