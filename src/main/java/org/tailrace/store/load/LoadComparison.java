package org.tailrace.store.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.model.BillingArea;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.Entry;
import org.tailrace.model.HourParts;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;
import org.tailrace.model.Register;
import org.tailrace.model.StoredTariff;
import org.tailrace.store.Columns;
import org.tailrace.store.LayerCodec;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Sets a load against the inputs before it: row by row, figure by figure and hour by hour. */
public final class LoadComparison {
    private static final String HOURS = "hourly values";
    private static final int FETCH = 500;

    private record SeriesKey(String id, String channel, ClockMonth month) {}

    private final Store store;
    private final Snapshot before;
    private final Snapshot after;
    private final ChangeTally tally = new ChangeTally();

    public LoadComparison(Store store, Snapshot before, Snapshot after) {
        this.store = store;
        this.before = before;
        this.after = after;
    }

    /** Unless {@code inFull}, it does not count the series and figures that are new, which are most of a month's load. */
    public LoadChanges changes(boolean inFull) {
        if (inFull || before.load() > 0) {
            rows();
            figures(inFull);
            hours(inFull);
        }
        return tally.changes();
    }

    private void rows() {
        Supplier<Map<List<Object>, List<Entry>>> history = SingletonSupplier.of(this::rowHistory);
        for (Register register : Register.values()) {
            for (Entry entry : after.registers().entries(register)) {
                if (entry.file().load() != after.load()) {
                    continue;
                }
                Entry old = before.registers().entry(register, entry.key()).orElse(null);
                if (register == Register.TARIFFS) {
                    definition(old, entry);
                    continue;
                }
                List<String> differing = old == null
                        ? List.of()
                        : Stream.concat(old.cells().keySet().stream(), entry.cells().keySet().stream())
                                .distinct()
                                .sorted()
                                .filter(column -> !column.equals(Entry.ONLY)
                                        && !old.text(column).equals(entry.text(column)))
                                .toList();
                tally.count(
                        register.id() + " rows",
                        old == null ? 1 : 0,
                        differing.isEmpty() ? 0 : 1,
                        differing.stream()
                                .filter(column -> entry.text(column).isEmpty())
                                .count(),
                        old != null && differing.isEmpty() ? 1 : 0);
                String name = String.join(" ", entry.key()).strip().replaceAll(" +", " ");
                for (String column : differing) {
                    List<Entry> earlier = requireNonNull(history.get().get(List.of(register, entry.key())));
                    tally.changed(
                            register + name,
                            () -> column + " of " + name,
                            earlier.stream().map(each -> version(each, column)).toList(),
                            version(entry, column));
                }
            }
        }
    }

    /** A new version is no correction of a correction, so it is set against the last alone, by the lines that differ. */
    private void definition(@Nullable Entry old, Entry now) {
        tally.count("tariff definitions", old == null ? 1 : 0, old == null ? 0 : 1, 0, 0);
        if (old != null) {
            tally.changed(
                    now.text("tariff"),
                    () -> "lines of tariff " + now.text("tariff"),
                    List.of(linesOnlyIn(old, now)),
                    linesOnlyIn(now, old));
        }
    }

    private static ChangeTally.Version linesOnlyIn(Entry one, Entry other) {
        List<String> lines = new ArrayList<>(one.text(StoredTariff.TEXT).lines().toList());
        other.text(StoredTariff.TEXT).lines().forEach(lines::remove);
        lines.removeIf(String::isBlank);
        return new ChangeTally.Version(
                lines.stream().limit(3).map(String::strip).collect(joining("; "))
                        + (lines.size() > 3 ? "; and " + (lines.size() - 3) + " more" : ""),
                one.file(),
                one.row());
    }

    private static ChangeTally.Version version(Entry entry, String column) {
        return new ChangeTally.Version(entry.text(column), entry.file(), entry.row());
    }

    private Map<List<Object>, List<Entry>> rowHistory() {
        Map<List<Object>, List<Entry>> history = new HashMap<>();
        for (Entry entry : before.allEntries(store)) {
            List<Entry> versions =
                    history.computeIfAbsent(List.of(entry.register(), entry.key()), unused -> new ArrayList<>());
            versions.add(entry.over(versions.isEmpty() ? null : versions.get(versions.size() - 1)));
        }
        return history;
    }

    private void figures(boolean inFull) {
        Map<List<String>, List<ChangeTally.Version>> earlier = new HashMap<>();
        store.sql("""
                        select old.* from figure new join figure old using (month, id, measure)
                        where new.load = :load and old.load <= :load and (:all or exists (
                            select from figure f where (f.month, f.id, f.measure) = (new.month, new.id, new.measure) and f.load < :load))
                        order by month, id, measure, old.load""")
                .withFetchSize(FETCH)
                .params(Map.of("load", after.load(), "all", inFull))
                .query(row -> {
                    InputFile file = after.file(row.getInt("file")).orElse(null);
                    if (file == null) {
                        return;
                    }
                    BigDecimal value = row.getBigDecimal("value");
                    var version = new ChangeTally.Version(
                            value == null ? "" : Decimals.grouped(value), file, row.getInt("file_row"));
                    List<String> key = List.of(
                            row.getString("measure"),
                            row.getString("id"),
                            Columns.month(row, "month").toString());
                    if (file.load() < after.load()) {
                        earlier.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(version);
                    } else {
                        compare(
                                "monthly figures",
                                key.get(1),
                                () -> key.get(0) + " of " + key.get(1) + " for " + key.get(2),
                                Objects.requireNonNullElse(earlier.remove(key), List.of()),
                                version);
                    }
                });
    }

    private void compare(
            String kind,
            String group,
            Supplier<String> what,
            List<ChangeTally.Version> earlier,
            ChangeTally.Version now) {
        String stood = earlier.isEmpty() ? "" : earlier.get(earlier.size() - 1).value();
        boolean same = stood.equals(now.value());
        tally.count(
                kind,
                !same && stood.isEmpty() ? 1 : 0,
                !same && !stood.isEmpty() && !now.value().isEmpty() ? 1 : 0,
                !same && now.value().isEmpty() ? 1 : 0,
                same ? 1 : 0);
        if (!same && !earlier.isEmpty()) {
            tally.changed(kind + group, what, earlier, now);
        }
    }

    private void hours(boolean inFull) {
        // The rows of a series come together, so this holds one series at a time.
        Map<SeriesKey, List<Layer>> series = new HashMap<>();
        store.sql("""
                        select r.* from (
                            select distinct month, channel, id, clock from reading new where load = :load and (:all or exists (
                                select from reading old where (old.month, old.channel, old.id) = (new.month, new.channel, new.id) and old.load + 0 < :load))
                            order by id, month, channel, clock) given,
                        lateral (select * from reading r where (r.month, r.channel, r.id, r.clock) = (given.month, given.channel, given.id, given.clock)
                                 and r.load + 0 <= :load order by file) r""")
                .withFetchSize(FETCH)
                .params(Map.of("load", after.load(), "all", inFull))
                .query(row -> {
                    BillingArea area = BillingArea.onClock(row.getString("clock"));
                    SeriesKey key = new SeriesKey(
                            row.getString("id"),
                            row.getString("channel"),
                            ClockMonth.of(area, Columns.month(row, "month")));
                    if (!series.containsKey(key)) {
                        series.forEach(this::compare);
                        series.clear();
                    }
                    List<Layer> layers = series.computeIfAbsent(key, unused -> new ArrayList<>());
                    byte[] hours = row.getBytes("hours");
                    after.file(row.getInt("file")).ifPresent(file -> layers.add(LayerCodec.decode(file, hours)));
                });
        series.forEach(this::compare);
    }

    private void compare(SeriesKey key, List<Layer> stored) {
        List<Layer> layers = HourParts.joined(stored);
        if (layers.size() == 1) {
            Layer only = layers.get(0);
            tally.count(
                    HOURS,
                    IntStream.range(0, only.hours()).filter(only::hasValue).count(),
                    0,
                    0,
                    0);
            return;
        }
        String series = key.channel() + " of " + key.id();
        for (int each = 0; each < key.month().hours(); each++) {
            int hour = each;
            List<ChangeTally.Version> earlier = new ArrayList<>();
            ChangeTally.Version standing = null;
            ChangeTally.Version now = null;
            for (Layer layer : layers) {
                if (!layer.speaks(hour)) {
                    continue;
                }
                boolean real = standing != null
                        && !standing.file().estimated()
                        && !standing.value().isEmpty();
                // As in Readings, an estimate never replaces a real value.
                if (standing == null || !(real && layer.file().estimated())) {
                    standing = new ChangeTally.Version(
                            layer.hasValue(hour) ? Decimals.grouped(layer.value(hour)) : "",
                            layer.file(),
                            layer.row(hour));
                }
                if (layer.file().load() == after.load()) {
                    now = standing;
                } else {
                    // A reading that takes an estimate's place is no correction.
                    earlier.removeIf(version -> version.file().estimated());
                    earlier.add(standing);
                }
            }
            if (now != null) {
                compare(
                        HOURS,
                        series + key.month(),
                        () -> series + " at " + key.month().hourEnding(hour),
                        earlier,
                        now);
            }
        }
    }
}
