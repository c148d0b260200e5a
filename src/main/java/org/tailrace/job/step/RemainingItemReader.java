package org.tailrace.job.step;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

/**
 * Reads only what is still to do: a step's results are the proof of what is done. So it saves no position, and however
 * a step is cut off, running it again finishes it and does nothing twice. In a partition it reads that partition's range.
 */
public abstract class RemainingItemReader<T> implements ItemStreamReader<T> {
    private Iterator<T> items = Collections.emptyIterator();

    abstract List<T> remaining();

    /** Items with equal keys go to the same partition. */
    abstract String key(T item);

    List<String> keys() {
        return remaining().stream().map(this::key).toList();
    }

    @Override
    public void open(ExecutionContext context) {
        items = remaining().stream()
                .filter(item -> RangePartitioner.includes(context, key(item)))
                .iterator();
    }

    @Override
    public @Nullable T read() {
        return items.hasNext() ? items.next() : null;
    }
}
