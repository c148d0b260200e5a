package org.tailrace.intake.file;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/** Knows the rows that hold the same in some columns, from their bytes. Several threads may use it at once. */
@Internal
public final class CellKeys<T> {
    private static final int MOST = 300_000;

    /** What some rows hold in those columns. Its meaning is for the thread that takes the rows. */
    public static final class Key<T> {
        private final byte[][] cells;
        private final int hash;

        /** The key that came next last time. It is only a guess, so threads may race for it. */
        private @Nullable Key<T> follower;

        private @Nullable T meaning;

        private Key(byte[][] cells) {
            this.cells = cells;
            this.hash = Arrays.deepHashCode(cells);
        }

        public @Nullable T meaning() {
            return meaning;
        }

        public void means(T learnt) {
            meaning = learnt;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key<?> key && Arrays.deepEquals(cells, key.cells);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private final int[] columns;
    private final Map<Key<T>, Key<T>> known = new ConcurrentHashMap<>();

    public CellKeys(Collection<Integer> columns) {
        this.columns = columns.stream().mapToInt(Integer::intValue).distinct().toArray();
    }

    /** Gives each row's key; null for a row that is not regular. */
    public void findAll(Lines lines, List<@Nullable Key<T>> keys) {
        keys.clear();
        Key<T> last = null;
        for (int row = 0; row < lines.size(); row++) {
            last = lines.isRegular(row) ? find(lines, row, last) : null;
            keys.add(last);
        }
    }

    /** In a sorted file a key stays the same, or is followed by the one that followed it before. */
    private Key<T> find(Lines lines, int row, @Nullable Key<T> last) {
        Key<T> guess = last == null ? null : last.follower;
        if (guess != null && isAt(guess, lines, row)) {
            return guess;
        }
        byte[][] cells = new byte[columns.length][];
        for (int index = 0; index < cells.length; index++) {
            cells[index] =
                    Arrays.copyOfRange(lines.bytes(), lines.start(row, columns[index]), lines.end(row, columns[index]));
        }
        Key<T> seen = new Key<>(cells);
        Key<T> found = known.get(seen);
        if (found == null) {
            found = known.size() < MOST ? known.computeIfAbsent(seen, key -> key) : seen;
        }
        if (last != null && known.size() < MOST) {
            last.follower = found;
        }
        return found;
    }

    private boolean isAt(Key<T> key, Lines lines, int row) {
        for (int index = 0; index < columns.length; index++) {
            byte[] cell = key.cells[index];
            if (!Arrays.equals(
                    cell,
                    0,
                    cell.length,
                    lines.bytes(),
                    lines.start(row, columns[index]),
                    lines.end(row, columns[index]))) {
                return false;
            }
        }
        return true;
    }
}
