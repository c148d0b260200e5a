package org.tailrace.model;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Work on every core. */
@Internal
public final class Cores {
    /** Fewer are not worth waking another thread. */
    private static final int FEW = 8;

    private Cores() {}

    /** The results, in order. It returns, or throws, only when all work has ended, so that none outlasts a transaction. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        return map(items.size() < FEW ? items.stream() : items.parallelStream(), work);
    }

    /** The same, for a few long pieces of work. */
    public static <T, R> List<R> mapLong(List<T> items, Function<T, R> work) {
        return map(items.parallelStream(), work);
    }

    private static <T, R> List<R> map(Stream<T> items, Function<T, R> work) {
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        List<R> results = items.<R>mapMulti((item, result) -> {
                    try {
                        if (failure.get() == null) {
                            result.accept(work.apply(item));
                        }
                    } catch (RuntimeException e) {
                        failure.compareAndSet(null, e);
                    }
                })
                .toList();
        if (failure.get() != null) {
            throw failure.get();
        }
        return results;
    }

    public static <T> void each(List<T> items, Consumer<T> work) {
        map(items, item -> {
            work.accept(item);
            return item;
        });
    }
}
