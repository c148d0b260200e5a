package org.tailrace.job.step;

import java.time.YearMonth;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.Checkpoints;
import org.tailrace.loading.InputLoader;
import org.tailrace.loading.Submission;
import org.tailrace.model.Refusal;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Snapshots;
import org.tailrace.tariff.catalog.Catalog;

/**
 * What a run loads before it bills.
 *
 * @param toEstimate the months whose gaps are to be filled
 * @param check refuses settings that do not fit the schedules
 */
public record RunInput(
        InputLoader loader,
        Submission given,
        List<YearMonth> toEstimate,
        Consumer<Catalog> check,
        Snapshots snapshots,
        ProgressDisplay progress) {

    /** Gives the number of the load that the inputs then stand at. */
    public int load(@Nullable Checkpoints checkpoints) {
        Snapshot files = given.paths().isEmpty() ? snapshots.asOf(latest()) : loadFiles(checkpoints);
        check.accept(Catalog.of(files.registers()));
        snapshots.keep(files);
        if (toEstimate.isEmpty()) {
            return files.load();
        }
        progress.begin("estimating", 0);
        InputLoader.Outcome estimated = loader.estimate(toEstimate);
        estimated.receipt().notes().forEach(progress::note);
        return estimated.inputs().load();
    }

    private Snapshot loadFiles(@Nullable Checkpoints checkpoints) {
        progress.begin("loading", 0);
        InputLoader.Outcome loaded = loader.load(given, checkpoints);
        loaded.receipt().notes().forEach(progress::note);
        loaded.replaced()
                .replacements()
                .ifPresent(what -> progress.note("Load " + loaded.inputs().load() + " changes earlier input (" + what
                        + "). Once it is stored, `tailrace loads "
                        + loaded.inputs().load() + "` shows how."));
        loaded.receipt().notices().forEach(notice -> progress.note(notice.reason()));
        return loaded.inputs();
    }

    private int latest() {
        int latest = loader.store().loads().latest();
        if (latest == 0) {
            throw new Refusal("Nothing has been loaded into the store at "
                    + loader.store().location() + ". Give --input, or run `tailrace load` first.");
        }
        return latest;
    }
}
