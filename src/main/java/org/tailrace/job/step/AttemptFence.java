package org.tailrace.job.step;

import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.listener.ChunkListener;
import org.springframework.batch.infrastructure.item.Chunk;
import org.tailrace.model.StopSignal;
import org.tailrace.store.Store;

/**
 * Begins every transaction that writes, so that a process that has lost its run, or a worker that has lost its
 * partition, can write nothing more.
 *
 * @param claim on a worker, the step execution that it has claimed
 */
public record AttemptFence(
        Store store, RunMonth month, @Nullable Long claim) implements ChunkListener<Object, Object> {

    @Override
    public void beforeChunk(Chunk<Object> chunk) {
        check();
    }

    void check() {
        StopSignal.check();
        store.runs().confirmOwner(month.run(), month.attempt());
        if (claim != null) {
            store.workers().confirmClaim(claim);
        }
    }
}
