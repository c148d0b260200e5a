package org.tailrace.intake.interval;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers what each distinct cell of a column means, and finds it again from its bytes with no allocation. */
final class CellCache<T> {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int MOST = 1 << 21;

    /** A cell's bytes, eight to a word, and what they mean. */
    static final class Known<T> {
        final T meaning;
        final int length;
        private final long[] words;
        private final int hash;
        private @Nullable Known<T> sameBucket;
        private Known<T> follower = this;

        private Known(T meaning, byte[] bytes, int from, int length, int hash) {
            this.meaning = meaning;
            this.length = length;
            this.hash = hash;
            this.words = new long[length / Long.BYTES + 1];
            Arrays.setAll(words, index -> part(bytes, from, length, index));
        }

        private boolean isAt(byte[] bytes, int from) {
            long difference = 0;
            for (int index = 0; index < words.length; index++) {
                difference |= words[index] ^ part(bytes, from, length, index);
            }
            return difference == 0;
        }
    }

    private final byte delimiter;
    private final Function<String, T> meaning;
    private List<@Nullable Known<T>> buckets = new ArrayList<>(Collections.nCopies(1 << 10, null));
    private @Nullable Known<T> last;
    private int size;
    private int misses;

    CellCache(byte delimiter, Function<String, T> meaning) {
        this.delimiter = delimiter;
        this.meaning = meaning;
    }

    static long word(byte[] bytes, int at) {
        return (long) WORD.get(bytes, at);
    }

    /** One word of a cell, with the bytes beyond the cell's end left out. */
    private static long part(byte[] bytes, int from, int length, int index) {
        int left = length - index * Long.BYTES;
        long word = word(bytes, from + index * Long.BYTES);
        return left >= Long.BYTES ? word : word & ~(-1L << (left * Byte.SIZE));
    }

    /** The cell that starts here. In a sorted file it is the one that followed the previous cell last time. */
    Known<T> at(byte[] bytes, int from, int limit) {
        Known<T> previous = last;
        if (previous != null && misses < 4) {
            Known<T> guess = previous.follower;
            if (from + guess.length < limit && ends(bytes[from + guess.length]) && guess.isAt(bytes, from)) {
                misses = 0;
                last = guess;
                return guess;
            }
        }
        Known<T> found = lookUp(bytes, from);
        // In a shuffled file guessing only costs, so it pauses after a few misses.
        misses = (misses + 1) % 256;
        if (previous != null && misses <= 4) {
            previous.follower = found;
        }
        last = found;
        return found;
    }

    private boolean ends(byte next) {
        return next == delimiter || next == '\n' || next == '\r';
    }

    private Known<T> lookUp(byte[] bytes, int from) {
        int length = 0;
        while (!ends(bytes[from + length])) {
            length++;
        }
        long mixed = length;
        for (int index = 0; index <= length / Long.BYTES; index++) {
            mixed = (mixed ^ (mixed >>> 32) ^ part(bytes, from, length, index)) * 0x9E37_79B9_7F4A_7C15L;
        }
        int hash = (int) (((mixed ^ (mixed >>> 32)) * 0x9E37_79B9_7F4A_7C15L) >>> 33);
        for (Known<T> known = buckets.get(hash & (buckets.size() - 1)); known != null; known = known.sameBucket) {
            if (known.hash == hash && known.length == length && known.isAt(bytes, from)) {
                return known;
            }
        }
        return add(new Known<>(meaning.apply(new String(bytes, from, length, UTF_8)), bytes, from, length, hash));
    }

    private Known<T> add(Known<T> known) {
        if (++size > MOST) {
            throw new QuickReader.Unusual();
        }
        if (size * 2 > buckets.size()) {
            List<@Nullable Known<T>> old = buckets;
            buckets = new ArrayList<>(Collections.nCopies(old.size() * 4, null));
            for (Known<T> chain : old) {
                Known<T> each = chain;
                while (each != null) {
                    Known<T> next = each.sameBucket;
                    file(each);
                    each = next;
                }
            }
        }
        file(known);
        return known;
    }

    private void file(Known<T> known) {
        known.sameBucket = buckets.set(known.hash & (buckets.size() - 1), known);
    }
}
