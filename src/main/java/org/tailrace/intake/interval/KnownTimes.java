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
import org.tailrace.intake.table.ClockEvidence;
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
     * What a table makes of one time of a form, it makes of all: so it need read only one itself, for its own checks.
     *
     * @param cells without their numbers
     * @param order of day and month
     * @param days those of the time, where a profile's zone may contradict a heading's on some days alone
     */
    private record Form(BillingArea area, ZoneId zone, String cells, Optional<String> order, List<LocalDate> days) {}

    /** The times of one form on one day. */
    private record Sort(Form form, List<LocalDate> days) {}

    /** The last table that has read a time of a form. */
    private static final class Witness {
        private @Nullable OfTable table;
    }

    /** What reading a time of a sort tells a table of its clock, and the last table that has been told. */
    private static final class Day {
        private final Witness ofForm;
        private final List<ClockEvidence.Reading> readings;
        private @Nullable OfTable told;

        Day(Witness ofForm, List<ClockEvidence.Reading> readings) {
            this.ofForm = ofForm;
            this.readings = readings;
        }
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
            Day day,
            @Nullable Time other) {}

    private List<Object> dialect = List.of();
    private CellKeys<Time> keys = new CellKeys<>(List.of());
    private final Map<Form, Witness> witnesses = new HashMap<>();
    private final Map<Sort, Day> days = new HashMap<>();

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
            days.clear();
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

        /** Whether each of a row's values has a time of its own. */
        boolean areAcross() {
            return across;
        }

        boolean beginning() {
            return resolver.beginning();
        }

        /** Null unless this table has read a time of its form. */
        @Nullable
        Time find(CellKeys.Key<Time> key, BillingArea area) {
            Time time = key.meaning();
            while (time != null && !time.area().equals(area)) {
                time = time.other();
            }
            return time != null && (equals(time.day().told) || takeOver(time.day())) ? time : null;
        }

        private boolean takeOver(Day day) {
            if (!equals(day.ofForm.table)) {
                return false;
            }
            day.readings.forEach(table.clockEvidence()::repeat);
            day.told = this;
            return true;
        }

        void learn(CellKeys.Key<Time> key, Row row, RowReader.Understood understood) {
            for (int value = 0; value < understood.lanes().size(); value++) {
                Lane lane = understood.lanes().get(value);
                if (lane != null && find(key, lane.area) == null) {
                    List<Moment> moments = across
                            ? understood.moments()
                            : List.of(understood.moments().get(value));
                    Sort sort = sortOf(row, moments.get(0), lane.area);
                    Witness witness = witnesses.computeIfAbsent(sort.form(), unused -> new Witness());
                    witness.table = this;
                    Day day = days.computeIfAbsent(
                            sort,
                            unused -> new Day(witness, table.clockEvidence().readingsOf(row, lane.area)));
                    key.means(new Time(
                            lane.area,
                            moments.stream().mapToLong(Moment::minuteOnClock).toArray(),
                            moments.stream()
                                    .map(moment ->
                                            resolver.placeOf(moment, lane.area).orElse(null))
                                    .toArray(OpenSeries.Place[]::new),
                            day,
                            without(key.meaning(), lane.area)));
                }
            }
        }

        private Sort sortOf(Row row, Moment moment, BillingArea area) {
            String cells = columns.stream().map(row::shown).collect(joining("\n"));
            List<LocalDate> own = List.of(
                    moment.local().toLocalDate(),
                    moment.onClock().minusMinutes(1).toLocalDate());
            Form form = new Form(
                    area,
                    moment.zoneIn(area),
                    NUMERAL.matcher(cells).replaceAll("0"),
                    table.dates().described(),
                    table.profile().get("zone").isPresent() ? own : List.of());
            return new Sort(form, own);
        }
    }

    private static @Nullable Time without(@Nullable Time time, BillingArea area) {
        if (time == null || time.area().equals(area)) {
            return time == null ? null : time.other();
        }
        return new Time(time.area(), time.onClock(), time.places(), time.day(), without(time.other(), area));
    }
}
