package org.tailrace.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.intake.file.DelimitedText;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.interval.HourlyFile;
import org.tailrace.intake.interval.KnownTimes;
import org.tailrace.intake.interval.LayerWriter;
import org.tailrace.intake.interval.OpenHours;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.table.TableFinder;
import org.tailrace.model.Build;
import org.tailrace.model.Chunks;
import org.tailrace.model.Cores;
import org.tailrace.model.Finding;
import org.tailrace.model.Sha256;

/** Reads the hourly tables of a load: a large one by itself, with a checkpoint, and many small ones side by side. */
final class HourlyTables {
    /** Among more files than this, one of fewer bytes is read again sooner than a checkpoint of it is written. */
    private static final int MOST_KEPT = 100;

    private static final long WORTH_KEEPING = 1 << 20;

    /** However many cores there are, so that each machine tells the same of a load. */
    private static final int SHARES = 8;

    /** What a table has given. One whose intervals wait for other files is summed up when they have come. */
    record Read(List<Finding> notices, Supplier<Checkpoints.Summary> summary) {}

    /** Files that one core reads in their order. */
    private record Share(List<NewTable> tables, OpenHours openHours) {}

    private final IdDirectory directory;
    private final LayerWriter layers;
    private final Faults faults;
    private final @Nullable Checkpoints checkpoints;
    private final Function<TableFinder.Found, Optional<NewTable>> register;
    private final KnownTimes knownTimes = new KnownTimes();
    private final List<Read> results = new ArrayList<>();
    private final Supplier<String> knownIds;

    /** {@code register} gives nothing for a table that is not to be read. */
    HourlyTables(
            IdDirectory directory,
            LayerWriter layers,
            Faults faults,
            @Nullable Checkpoints checkpoints,
            Function<TableFinder.Found, Optional<NewTable>> register) {
        this.directory = directory;
        this.layers = layers;
        this.faults = faults;
        this.checkpoints = checkpoints;
        this.register = register;
        this.knownIds = SingletonSupplier.of(directory::fingerprint);
    }

    /** In the order of the tables, whichever core has read them. */
    List<Read> read(List<TableFinder.Found> tables, Intake.Means means) {
        OpenHours openHours = new OpenHours(tables.size() > 1, means.memory());
        boolean many = tables.size() > MOST_KEPT;
        Map<String, Integer> namesakes = new HashMap<>();
        List<TableFinder.Found> small = new ArrayList<>();
        for (TableFinder.Found found : tables) {
            String sheet = found.table().sheet().name();
            int nth = namesakes.merge(sheet, 1, Integer::sum);
            if (many && means.sideBySide() && isSmallText(found)) {
                small.add(found);
                continue;
            }
            readSideBySide(small, openHours);
            small.clear();
            readAlone(found, openHours, checkpointsFor(found, tables), nth == 1 ? sheet : sheet + " (" + nth + ")");
        }
        readSideBySide(small, openHours);
        openHours.finish();
        return results;
    }

    private static boolean isSmallText(TableFinder.Found found) {
        return found.table().source().size() < DelimitedText.RUN_BYTES
                && found.table().sheet() instanceof DelimitedText;
    }

    private @Nullable Checkpoints checkpointsFor(TableFinder.Found found, List<TableFinder.Found> all) {
        // The last file commits with the load itself, so a checkpoint of it would only be written twice.
        boolean last = found.equals(all.get(all.size() - 1));
        return last || (all.size() > MOST_KEPT && found.table().source().size() < WORTH_KEEPING) ? null : checkpoints;
    }

    private void readAlone(TableFinder.Found found, OpenHours openHours, @Nullable Checkpoints kept, String name) {
        register.apply(found)
                .flatMap(table -> table.attempt(
                        faults,
                        () -> kept == null
                                ? read(table, reader(table, openHours), knownTimes)
                                : resume(table, reader(table, openHours), kept, name)))
                .ifPresent(results::add);
    }

    private void readSideBySide(List<TableFinder.Found> small, OpenHours openHours) {
        if (small.isEmpty()) {
            return;
        }
        List<NewTable> tables =
                small.stream().flatMap(found -> register.apply(found).stream()).toList();
        List<Share> shares = Chunks.of(tables, tables.size() / SHARES + 1).stream()
                .map(some -> new Share(some, openHours.branch()))
                .toList();
        faults.inOrderOf(
                tables.stream().map(NewTable::name).toList(),
                () -> Cores.mapLong(shares, this::read).forEach(results::addAll));
        shares.forEach(share -> openHours.join(share.openHours()));
    }

    private List<Read> read(Share share) {
        KnownTimes own = new KnownTimes();
        return share.tables().stream()
                .flatMap(table ->
                        table.attempt(faults, () -> read(table, reader(table, share.openHours()), own)).stream())
                .toList();
    }

    private HourlyFile reader(NewTable table, OpenHours openHours) {
        return new HourlyFile(table.found().table(), table.found().kind(), table.file(), directory, layers, openHours);
    }

    private static Read read(NewTable table, HourlyFile reader, KnownTimes known) {
        List<Finding> notices = List.copyOf(reader.read(known));
        Supplier<Checkpoints.Summary> summary = () -> {
            reader.describe();
            return table.summary();
        };
        return new Read(notices, reader.isSelfContained() ? SingletonSupplier.of(summary.get()) : summary);
    }

    private Read resume(NewTable table, HourlyFile reader, Checkpoints kept, String name) {
        TableFinder.Found found = table.found();
        String how = String.join(
                "\n",
                table.digest(),
                found.kind().id(),
                found.table().profile().toString(),
                knownIds.get(),
                Build.id());
        String fingerprint = Sha256.of(how.getBytes(UTF_8));
        LayerWriter.Sink replayed = (id, column, month, layer) ->
                layers.add(id, directory.catalog().hourlyColumn(column).orElseThrow(), month, layer);
        return kept.replay(name, fingerprint, table.file(), replayed)
                .map(summary -> new Read(List.of(), () -> summary))
                .orElseGet(() -> readAndKeep(table, reader, kept, name, fingerprint));
    }

    private Read readAndKeep(NewTable table, HourlyFile reader, Checkpoints kept, String name, String fingerprint) {
        var result = new AtomicReference<Read>();
        kept.keep(name, fingerprint, copy -> {
            Read read = layers.copyingTo(copy, () -> read(table, reader, knownTimes));
            result.set(read);
            // A notice cites the load's number, which may be another at the next attempt.
            return faults.any() || !read.notices().isEmpty() || !reader.isSelfContained()
                    ? Optional.empty()
                    : Optional.of(read.summary().get());
        });
        return requireNonNull(result.get());
    }
}
