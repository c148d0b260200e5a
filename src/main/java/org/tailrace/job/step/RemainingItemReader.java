package org.tailrace.job.step;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

/**
 * Reads only what is still to do: a step's results are the proof of what is done. So it saves no position, and however
 * a step is cut off, running it again finishes it and does nothing twice. In a partition it reads that partition's range.
 * It is not final, since the step scope proxies it.
 */
public class RemainingItemReader<T> implements ItemStreamReader<T> {
    private final Supplier<List<T>> remaining;
    private final Function<T, String> key;
    private Iterator<T> items = Collections.emptyIterator();

    /** Items with equal keys go to the same partition. */
    public RemainingItemReader(Supplier<List<T>> remaining, Function<T, String> key) {
        this.remaining = remaining;
        this.key = key;
    }

    List<String> keys() {
        return remaining.get().stream().map(key).toList();
    }

    @Override
    public void open(ExecutionContext context) {
        items = remaining.get().stream()
                .filter(item -> RangePartitioner.includes(context, key.apply(item)))
                .iterator();
    }

    @Override
    public @Nullable T read() {
        return items.hasNext() ? items.next() : null;
    }
}
