package org.tailrace.model;

import java.util.List;
import java.util.stream.IntStream;

/** Cuts a list into pieces, so that work on it needs bounded memory. */
public final class Chunks {
    private Chunks() {}

    public static <T> List<List<T>> of(List<T> items, int size) {
        return IntStream.iterate(0, first -> first < items.size(), first -> first + size)
                .mapToObj(first -> items.subList(first, Math.min(items.size(), first + size)))
                .toList();
    }
}
