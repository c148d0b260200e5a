package org.tailrace.intake.file;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/** A value that is made again if the memory has let it go. A load opens all of its files before it reads any. */
@Internal
public final class Recomputed<T> implements Supplier<T> {
    private final Supplier<T> source;
    private WeakReference<@Nullable T> held = new WeakReference<>(null);

    public Recomputed(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public T get() {
        T value = held.get();
        if (value == null) {
            value = source.get();
            held = new WeakReference<>(value);
        }
        return value;
    }
}
