package org.tailrace.job.step;

import java.util.Optional;
import java.util.function.Function;
import org.tailrace.intake.Checkpoints;
import org.tailrace.intake.interval.LayerWriter;
import org.tailrace.model.InputFile;
import org.tailrace.model.StopSignal;
import org.tailrace.store.Json;
import org.tailrace.store.load.CheckpointFiles;

/** A load's checkpoints, kept in the store with the run. It tells the operator what it makes of an earlier attempt's. */
record RunCheckpoints(CheckpointFiles files, ProgressDisplay progress) implements Checkpoints {

    @Override
    public Optional<Summary> replay(String name, String fingerprint, InputFile file, LayerWriter.Sink layers) {
        StopSignal.check();
        Optional<CheckpointFiles.Kept> kept = files.find(name);
        if (kept.isEmpty()) {
            return Optional.empty();
        }
        if (!kept.get().fingerprint().equals(fingerprint)) {
            progress.note("Reading " + name
                    + " again: it, its profile or the known ids have changed since the last attempt.");
            return Optional.empty();
        }
        progress.note("Keeping " + name + " as an earlier attempt read it.");
        files.replay(name, file, layers::accept);
        return Optional.of(Json.read(kept.get().summary(), Summary.class));
    }

    @Override
    public void keep(String name, String fingerprint, Function<LayerWriter.Sink, Optional<Summary>> reading) {
        files.keep(
                name,
                sink -> reading.apply(sink::accept)
                        .map(summary -> new CheckpointFiles.Kept(fingerprint, Json.text(summary))));
    }
}
