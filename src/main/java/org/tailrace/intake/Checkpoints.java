package org.tailrace.intake;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tailrace.intake.interval.LayerWriter;
import org.tailrace.model.InputFile;
import org.tailrace.model.Internal;

/**
 * Keeps what a load has made of its hourly files, so that another attempt need not read them again. A fingerprint
 * covers a file's bytes and all else that decides how they are read.
 */
@Internal
public interface Checkpoints {

    /** What a receipt says of one file. */
    record Summary(Receipt.File file, List<String> notes) {}

    /** Passes on the layers that were kept under this name and fingerprint, if any, as those of {@code file}. */
    Optional<Summary> replay(String name, String fingerprint, InputFile file, LayerWriter.Sink layers);

    /** Keeps the layers that {@code reading} passes on, unless it gives no summary. */
    void keep(String name, String fingerprint, Function<LayerWriter.Sink, Optional<Summary>> reading);
}
