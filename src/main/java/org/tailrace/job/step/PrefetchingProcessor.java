package org.tailrace.job.step;

import org.springframework.batch.core.listener.ChunkListener;
import org.springframework.batch.infrastructure.item.ItemProcessor;

/** A processor that fetches what a whole chunk needs in {@code beforeChunk}, rather than item by item. */
public interface PrefetchingProcessor<I, O> extends ItemProcessor<I, O>, ChunkListener<I, O> {}
