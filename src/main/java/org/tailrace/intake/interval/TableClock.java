package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.NamedZone;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.TimeRole;
import org.tailrace.model.BillingArea;

/** Settles the clock of a time that has no offset: the profile's, else its row's, else its heading's, else its area's. */
final class TableClock {
    private final InputTable table;
    private final TimeColumns columns;
    private final Optional<NamedZone> stated;
    private final InputTable.@Nullable Heading ofRow;
    private final Map<InputTable.Heading, Optional<NamedZone>> ofHeadings = new HashMap<>();
    private final Map<String, Optional<NamedZone>> ofCells = new HashMap<>();
    private final Set<String> used = new LinkedHashSet<>();
    private final Set<String> overruled = new HashSet<>();

    TableClock(InputTable table, TimeColumns columns) {
        this.table = table;
        this.columns = columns;
        this.stated = table.profile().get("zone").flatMap(NamedZone::of);
        this.ofRow = columns.column(TimeRole.ZONE);
    }

    /** The clock of a time in a column. */
    ZoneId of(InputTable.@Nullable Heading column, Row row, LocalDateTime time, BillingArea area) {
        Optional<NamedZone> inHeading = inHeading(column).or(() -> inHeading(columns.date()));
        Optional<NamedZone> inRow = ofRow == null || table.isMissing(row.cell(ofRow.index()))
                ? Optional.empty()
                : inCell(row.cell(ofRow.index()));
        ZoneId ofTable =
                stated.or(() -> inHeading).map(named -> resolve(named, area)).orElse(area.clock());
        // A row's own word, such as CDT, also tells the long day's hours apart.
        boolean rowCounts = inRow.isPresent()
                && ((stated.isEmpty() && inHeading.isEmpty()) || inRow.get().agreesWith(ofTable, time, area.clock()));
        if (stated.isPresent()) {
            inRow.or(() -> inHeading)
                    .filter(named -> !named.agreesWith(ofTable, time, area.clock()) && overruled.add(named.words()))
                    .ifPresent(named ->
                            table.overruled(named.words(), "on " + stated.get().words(), "zone"));
        } else if (inRow.isPresent() && !rowCounts) {
            throw new BadCell("Its heading speaks of " + inHeading.orElseThrow().words() + ", and its row of "
                    + inRow.get().words() + ". Say which is meant with --zone.");
        } else if (ofRow != null && inRow.isEmpty() && inHeading.isEmpty()) {
            throw new BadCell("Its zone is blank. Fill the column " + ofRow.text() + ", or give --zone.");
        }
        ZoneId zone = rowCounts ? resolve(inRow.orElseThrow(), area) : ofTable;
        used.add(
                rowCounts
                        ? "that in the column " + requireNonNull(ofRow).text()
                        : stated.or(() -> inHeading)
                                        .filter(named -> !named.words().equalsIgnoreCase("area"))
                                        .isEmpty()
                                ? "the area's clock, where a time has no offset"
                                : inWords(zone));
        table.clockEvidence().readOn(zone, area, time, row);
        return zone;
    }

    private Optional<NamedZone> inCell(String cell) {
        Optional<NamedZone> named = ofCells.computeIfAbsent(cell, NamedZone::of);
        if (named.isEmpty() && stated.isEmpty()) {
            throw BadCell.expected(
                    "a zone such as UTC, CST, -06:00 or America/Chicago in the column "
                            + requireNonNull(ofRow).text(),
                    cell);
        }
        return named;
    }

    private Optional<NamedZone> inHeading(InputTable.@Nullable Heading column) {
        return column == null
                ? Optional.empty()
                : ofHeadings.computeIfAbsent(column, unused -> {
                    Optional<NamedZone> own = TimeRole.zoneIn(column.text());
                    Optional<NamedZone> meant = TimeRole.zoneIn(column.meaning());
                    if (own.isPresent()
                            && meant.isPresent()
                            && stated.isEmpty()
                            && !Objects.equals(own.get().zone(), meant.get().zone())) {
                        table.fault(
                                table.header().number(),
                                column.text(),
                                "Its heading speaks of " + own.get().words() + ", but the profile of "
                                        + meant.get().words()
                                        + ". Correct the profile; or, if the heading is wrong, give it a `zone`.");
                    }
                    return own.or(() -> meant);
                });
    }

    private static ZoneId resolve(NamedZone named, BillingArea area) {
        return named.on(area.clock())
                .orElseThrow(() ->
                        new BadCell("The zone " + named.words() + " is not understood. Say which it is with --zone."));
    }

    private static String inWords(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC)
                ? "UTC"
                : zone instanceof ZoneOffset ? "UTC" + zone + " all year" : zone.getId();
    }

    @Override
    public String toString() {
        return used.isEmpty() ? "each time's own offset" : String.join("; ", used);
    }
}
