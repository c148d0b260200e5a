package org.tailrace.model;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;

/** Work on every core. */
@Internal
public final class Cores {
    /** Fewer are not worth waking another thread. */
    private static final int FEW = 8;

    private Cores() {}

    /** The results, in order. It returns, or throws, only when all work has ended, so that none outlasts a transaction. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        List<R> results = (items.size() < FEW ? items.stream() : items.parallelStream())
                .<R>mapMulti((item, result) -> {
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
