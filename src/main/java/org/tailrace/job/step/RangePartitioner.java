package org.tailrace.job.step;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.springframework.batch.core.partition.Partitioner;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/**
 * Cuts what a step has left to do into ranges of keys, of equal size, and into no more than there are chunks.
 *
 * @param most how many partitions can be kept busy. The grid size cannot say, since a restart keeps the earlier attempt's.
 */
public record RangePartitioner(String step, RemainingItemReader<?> reader, int attempt, int chunkSize, IntSupplier most)
        implements Partitioner {
    private static final String FIRST = "first";
    private static final String LAST = "last";

    @Override
    public Map<String, ExecutionContext> partition(int gridSize) {
        List<String> keys = reader.keys().stream().distinct().sorted().toList();
        int chunks = (keys.size() + chunkSize - 1) / chunkSize;
        int count = chunks == 0 ? 0 : Math.min(chunks, most.getAsInt());
        Map<String, ExecutionContext> partitions = new HashMap<>();
        for (int number = 1; number <= count; number++) {
            // Each attempt shares out anew what remains, so its partitions have names of their own.
            partitions.put(
                    number + "/" + count + (attempt > 1 ? " of attempt " + attempt : ""),
                    new ExecutionContext(Map.of(
                            "step",
                            step,
                            FIRST,
                            keys.get((number - 1) * keys.size() / count),
                            LAST,
                            keys.get(number * keys.size() / count - 1))));
        }
        return partitions;
    }

    public static boolean isPartition(ExecutionContext context) {
        return context.containsKey(FIRST);
    }

    /** A step that is no partition has every key. */
    static boolean includes(ExecutionContext context, String key) {
        return key.compareTo(context.getString(FIRST, key)) >= 0 && key.compareTo(context.getString(LAST, key)) <= 0;
    }
}
