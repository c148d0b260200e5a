package org.tailrace.job;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailrace.model.Chunks;
import org.tailrace.tariff.catalog.Tariffs;

/**
 * A chunked step's work, apart from Spring Batch, so that a preview can do exactly the same.
 *
 * <p>A stage lists only what is still to do, and its results are the proof of what is done. So however it is cut off,
 * running it again finishes it, and nothing is done twice.
 */
interface Stage<I, O> {

    String name();

    /** Whether its items are independent, so that threads or workers can share them. */
    default boolean parallel() {
        return true;
    }

    /** The reader. */
    List<I> remaining(RunMonth month);

    /** Equal keys go to the same partition, in every process. */
    String key(I item);

    /** Readies a chunk, inside its transaction, so that what it needs is read once for all its items. */
    Work<I, O> begin(RunMonth month, List<I> chunk);

    /** The processor and the writer of one chunk. */
    record Work<I, O>(Function<I, O> processor, Consumer<List<O>> writer) {

        void doAll(List<I> chunk) {
            writer.accept(chunk.stream().map(processor).toList());
        }
    }

    /** The stages of a job, in order, between its load and its export. */
    static List<Stage<?, ?>> of(Request.Kind kind) {
        Stream<Stage<?, ?>> rating =
                kind == Request.Kind.RUN ? Tariffs.SCHEDULES.stream().map(RateStage::new) : Stream.empty();
        return Stream.concat(rating, Stream.of(new TrueUpStage(), new IssueStage(), new RenderStage()))
                .toList();
    }

    /** Does everything that remains on this thread, in the caller's transaction. */
    default void runWhole(RunMonth month, Progress progress) {
        List<I> items = remaining(month);
        progress.begin(month.month() + " " + name(), items.size());
        for (List<I> chunk : Chunks.of(items, month.settings().chunkSize())) {
            Stop.check();
            begin(month, chunk).doAll(chunk);
            progress.advance(chunk.size());
        }
    }
}
