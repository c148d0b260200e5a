package org.tailrace.export;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A temporary file for bytes that can be made again, so its failures are no errors. It goes with its process, even at a kill. */
final class Scratch implements AutoCloseable {
    private static final long MOST = 1L << 30;

    record Place(long start, int length) {}

    private final Path folder;
    private @Nullable FileChannel file;
    private long end;
    private long room = MOST;

    Scratch(Path folder) {
        this.folder = folder;
    }

    synchronized boolean hasRoom() {
        return end < room;
    }

    synchronized Optional<Place> add(byte[] bytes) {
        try {
            FileChannel open = file == null ? open() : file;
            ByteBuffer rest = ByteBuffer.wrap(bytes);
            while (rest.hasRemaining()) {
                open.write(rest, end + rest.position());
            }
            end += bytes.length;
            return Optional.of(new Place(end - bytes.length, bytes.length));
        } catch (IOException e) {
            room = 0;
            return Optional.empty();
        }
    }

    /** The store may be on the same disk, and needs the room more. */
    private FileChannel open() throws IOException {
        room = Math.min(MOST, folder.toFile().getUsableSpace() / 10);
        file = FileChannel.open(Files.createTempFile(folder, "tailrace-", ".hours"), READ, WRITE, DELETE_ON_CLOSE);
        return file;
    }

    synchronized Optional<byte[]> get(Place place) {
        ByteBuffer bytes = ByteBuffer.allocate(place.length());
        try {
            return file != null && file.read(bytes, place.start()) == place.length()
                    ? Optional.of(bytes.array())
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    public synchronized void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            // Nothing in it is wanted any more.
        }
    }
}
