package org.tailrace.intake.interval;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/** Deals a text file out to several threads in runs of whole lines, each with the number of its first row. */
final class LineBlocks implements AutoCloseable {
    private static final int SIZE = 1 << 18;
    private static final long LOW_BITS = 0x7F7F_7F7F_7F7F_7F7FL;

    /** A thread's own buffer. Its text ends in a line feed, and is followed by bytes that may be read but mean nothing. */
    static final class Block {
        final byte[] bytes = new byte[SIZE + 2 * Long.BYTES];
        int length;
        int firstRow;
    }

    private final FileChannel file;
    private long position;
    private int row = 1;
    private boolean abandoned;

    LineBlocks(Path path) throws IOException {
        this.file = FileChannel.open(path);
    }

    /** About how many there are. */
    long count() throws IOException {
        return file.size() / SIZE + 1;
    }

    /** Returns false when there is no more. */
    synchronized boolean fill(Block block) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(block.bytes, 0, SIZE);
        boolean atEnd = abandoned;
        while (buffer.hasRemaining() && !atEnd) {
            atEnd = file.read(buffer, position + buffer.position()) < 0;
        }
        int length = buffer.position();
        if (length == 0) {
            return false;
        }
        if (atEnd && block.bytes[length - 1] != '\n') {
            block.bytes[length++] = '\n';
        }
        while (block.bytes[length - 1] != '\n') {
            if (--length == 0) {
                throw new QuickReader.Unusual();
            }
        }
        block.length = length;
        block.firstRow = row;
        position += length;
        row = Math.addExact(row, lineFeeds(block.bytes, length));
        return true;
    }

    /** Counts eight bytes at a time. */
    private static int lineFeeds(byte[] bytes, int length) {
        Arrays.fill(bytes, length, length + Long.BYTES, (byte) 0);
        int count = 0;
        for (int at = 0; at < length; at += Long.BYTES) {
            long others = CellCache.word(bytes, at) ^ 0x0A0A_0A0A_0A0A_0A0AL;
            count += Long.bitCount(~(((others & LOW_BITS) + LOW_BITS) | others | LOW_BITS));
        }
        return count;
    }

    synchronized void abandon() {
        abandoned = true;
    }

    synchronized boolean abandoned() {
        return abandoned;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
