package org.tailrace.inquiry;

import static java.util.Comparator.comparing;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.model.Entry;
import org.tailrace.model.Event;
import org.tailrace.model.Finding;
import org.tailrace.model.InputUse;
import org.tailrace.model.Measurements;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Readings;
import org.tailrace.model.Register;
import org.tailrace.model.Reservation;
import org.tailrace.store.Folio;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Spans;

/** Names what was loaded for a month that no running contract takes. */
final class LeftOverInput {
    private final Store store;
    private final Snapshot inputs;
    private final LoadedMonth loaded;
    private final YearMonth month;
    private final Reconciliations kept;

    LeftOverInput(Store store, Snapshot inputs, LoadedMonth loaded) {
        this.store = store;
        this.inputs = inputs;
        this.loaded = loaded;
        this.month = loaded.month();
        this.kept = new Reconciliations(store);
    }

    /** What the loads after one brought for the month, and no running contract has. Zeros are nothing lost. */
    List<Finding> notices(List<Reconciliations.Loaded> series, int after) {
        List<Finding> notices = new ArrayList<>(loaded.read(
                series.parallelStream()
                        .filter(each -> !uncovered(each).isEmpty())
                        .toList(),
                this::uncoveredHours));
        List<String> ids = kept.idsWithFigures(month, after, inputs.load()).stream()
                .filter(id -> !loaded.cover().isInService(id))
                .toList();
        Measurements figures = Folio.ofIds(store, inputs, ids).inputs().measurements();
        ids.forEach(id -> figures.monthly(id, month).entrySet().stream()
                .filter(figure -> figure.getValue().value().signum() != 0
                        && !loaded.cover().covers(id, figure.getKey()))
                .sorted(comparing(figure -> figure.getKey().name()))
                .forEach(figure -> notices.add(notice(
                        "monthly " + figure.getKey().name() + " of " + id + " in " + month,
                        figure.getValue().source()))));
        rows(Register.EVENTS, after, row -> loaded.cover().leavesOver(Event.of(row)))
                .forEach(
                        row -> notices.add(notice("all of event " + row.text("event") + " in " + month, row.source())));
        rows(Register.RESERVATIONS, after, row -> loaded.cover().leavesOver(Reservation.of(row)))
                .forEach(row ->
                        notices.add(notice("reservation " + row.text("reservation") + " in " + month, row.source())));
        rows(Register.RATES, after, row -> loaded.cover().leavesOver(row))
                .forEach(row -> notices.add(
                        notice(row.text("rate") + " of " + row.text("item") + " in " + month, row.source())));
        return notices;
    }

    /** What has come for the months from {@code oldest} on since the last of those was run. */
    List<Finding> lateForEarlierMonths(YearMonth oldest) {
        SortedMap<YearMonth, Integer> earlier = kept.loads(new MonthRange(oldest, month.minusMonths(1)));
        int seen = earlier.values().stream().max(Integer::compare).orElse(inputs.load());
        return seen >= inputs.load()
                ? List.of()
                : earlier.keySet().stream()
                        .flatMap(each -> new LeftOverInput(store, inputs, new LoadedMonth(store, inputs, each))
                                .notices(kept.series(each, seen, inputs.load()), seen).stream())
                        .toList();
    }

    private Stream<Finding> uncoveredHours(Reconciliations.Loaded series, Readings readings) {
        Readings outside = readings.within(uncovered(series));
        if (outside.orZero().nonZeroHours().isEmpty()) {
            return Stream.empty();
        }
        String hours =
                outside.givenHours().cardinality() == loaded.clockOf(series).hours()
                        ? month.toString()
                        : Spans.describe(outside.givenHours(), loaded.clockOf(series));
        return Stream.of(notice(series.column() + " of " + series.id() + " in " + hours, outside.source()));
    }

    private Stream<Entry> rows(Register register, int after, Predicate<Entry> leftOver) {
        return inputs.registers().entries(register).stream()
                .filter(row -> row.file().load() > after && !row.flag("cancelled") && leftOver.test(row));
    }

    private static Finding notice(String what, String source) {
        return new Finding(
                "", InputUse.UNUSED, "No rule read " + what + " (" + source + "): no running contract takes it.");
    }

    private BitSet uncovered(Reconciliations.Loaded series) {
        return loaded.cover().uncovered(series.id(), loaded.columnOf(series), loaded.clockOf(series));
    }
}
