package org.tailrace.intake.interval;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.CellKeys;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.TimeRole;
import org.tailrace.model.BillingArea;

/**
 * Remembers where the times that {@link RowReader} has read fall, by the bytes of their cells. A folder with a file for
 * each meter writes the same times in all, so a file takes over those of the last, if it is of the same dialect.
 */
public final class KnownTimes {
    private static final Pattern NUMERAL = Pattern.compile("\\d+");

    /**
     * What a table makes of one of these times, it makes of all: so it need read only one itself, to take note of its
     * day and clock for its own checks.
     *
     * @param form the cells without their numbers
     * @param order of day and month
     */
    private record Sort(
            BillingArea area, ZoneId zone, LocalDate day, LocalDate dayEnded, String form, Optional<String> order) {}

    /** The last table that has read a time of a sort. */
    private static final class Witness {
        private @Nullable OfTable table;
    }

    /**
     * A time on one area's clock.
     *
     * @param onClock as {@link Moment#minuteOnClock} gives it, for the row or for each column across
     * @param places the same; null where it must be read anew each time
     * @param other the same cells on another area's clock
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and is read for every value.
    record Time(
            BillingArea area,
            long[] onClock,
            OpenSeries.@Nullable Place[] places,
            Witness witness,
            @Nullable Time other) {}

    private List<Object> dialect = List.of();
    private CellKeys<Time> keys = new CellKeys<>(List.of());
    private final Map<Sort, Witness> witnesses = new HashMap<>();

    OfTable of(
            InputTable table,
            TimeColumns times,
            List<Integer> columns,
            MomentParser moments,
            InstantResolver resolver) {
        // A row's own zone may earn a note, whatever its day.
        boolean zoned = times.column(TimeRole.ZONE) != null
                || !table.clockEvidence().zoneColumns().isEmpty();
        List<Object> own = List.of(moments.dialect(), columns);
        if (zoned || !dialect.equals(own)) {
            dialect = own;
            keys = new CellKeys<>(columns);
            witnesses.clear();
        }
        return new OfTable(table, columns, resolver, !times.across().isEmpty());
    }

    /** The times as one table may use them. */
    final class OfTable {
        private final InputTable table;
        private final List<Integer> columns;
        private final InstantResolver resolver;
        private final boolean across;

        private OfTable(InputTable table, List<Integer> columns, InstantResolver resolver, boolean across) {
            this.table = table;
            this.columns = columns;
            this.resolver = resolver;
            this.across = across;
        }

        CellKeys<Time> keys() {
            return keys;
        }

        /** Which of a time's places is that of a row's nth value. */
        int indexOf(int value) {
            return across ? value : 0;
        }

        boolean beginning() {
            return resolver.beginning();
        }

        /** Null unless this table has read it, or another of its sort. */
        @Nullable
        Time find(CellKeys.Key<Time> key, BillingArea area) {
            Time time = key.meaning();
            while (time != null && !time.area().equals(area)) {
                time = time.other();
            }
            return time != null && equals(time.witness().table) ? time : null;
        }

        void learn(CellKeys.Key<Time> key, Row row, RowReader.Understood understood) {
            for (int value = 0; value < understood.lanes().size(); value++) {
                Lane lane = understood.lanes().get(value);
                if (lane != null && find(key, lane.area) == null) {
                    List<Moment> moments = across
                            ? understood.moments()
                            : List.of(understood.moments().get(value));
                    Witness witness =
                            witnesses.computeIfAbsent(sortOf(row, moments.get(0), lane.area), unused -> new Witness());
                    witness.table = this;
                    key.means(new Time(
                            lane.area,
                            moments.stream().mapToLong(Moment::minuteOnClock).toArray(),
                            moments.stream()
                                    .map(moment ->
                                            resolver.placeOf(moment, lane.area).orElse(null))
                                    .toArray(OpenSeries.Place[]::new),
                            witness,
                            without(key.meaning(), lane.area)));
                }
            }
        }

        private Sort sortOf(Row row, Moment moment, BillingArea area) {
            String cells = columns.stream().map(row::shown).collect(joining("\n"));
            return new Sort(
                    area,
                    moment.zoneIn(area),
                    moment.local().toLocalDate(),
                    moment.onClock().minusMinutes(1).toLocalDate(),
                    NUMERAL.matcher(cells).replaceAll("0"),
                    table.dates().described());
        }
    }

    private static @Nullable Time without(@Nullable Time time, BillingArea area) {
        if (time == null || time.area().equals(area)) {
            return time == null ? null : time.other();
        }
        return new Time(time.area(), time.onClock(), time.places(), time.witness(), without(time.other(), area));
    }
}
