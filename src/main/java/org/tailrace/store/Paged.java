package org.tailrace.store;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.tailrace.model.Internal;
import org.tailrace.model.Refusal;

/**
 * One page of a list.
 *
 * @param page counts from 1
 * @param more whether another page follows
 */
public record Paged<T>(List<T> items, int page, boolean more) {
    public static final int SIZE = 50;
    private static final int LAST_PAGE = 10_000_000;

    /** {@code rows} is given an offset and a limit. */
    public static <T> Paged<T> read(int page, BiFunction<Integer, Integer, List<T>> rows) {
        if (page < 1 || page > LAST_PAGE) {
            throw new Refusal("There is no page " + page + ". Pages count from 1.");
        }
        List<T> found = rows.apply((page - 1) * SIZE, SIZE + 1);
        return new Paged<>(found.subList(0, Math.min(SIZE, found.size())), page, found.size() > SIZE);
    }

    @Internal
    public static <T> Paged<T> of(List<T> all, int page) {
        return read(
                page, (offset, limit) -> all.stream().skip(offset).limit(limit).toList());
    }

    public <R> Paged<R> map(Function<T, R> change) {
        return new Paged<>(items.stream().map(change).toList(), page, more);
    }
}
