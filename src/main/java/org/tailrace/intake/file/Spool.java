package org.tailrace.intake.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.TaggedOutputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;
import org.tailrace.model.Failure;

/** The unpacked files of one load, in a folder of its own. What a killed load leaves is removed by the next that unpacks. */
final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final String PREFIX = "tailrace-unpacked-";
    private static final String LOCK = "lock";

    /** A process loses its lock if it so much as opens and closes the file again. */
    private static final Set<Path> OF_THIS_PROCESS = ConcurrentHashMap.newKeySet();

    private record Folder(Path path, FileChannel lock) {}

    private final Path parent;
    private @Nullable Folder folder;
    private int files;

    Spool(Path parent) {
        this.parent = parent;
    }

    int files() {
        return files;
    }

    /** Gives a new file. An exception is passed on only if it is the content's own, so that no input is blamed for the disk. */
    Path add(IOConsumer<OutputStream> content) throws IOException {
        Path file;
        TaggedOutputStream out;
        try {
            folder = folder == null ? create() : folder;
            file = folder.path().resolve(++files + ".input");
            out = new TaggedOutputStream(Files.newOutputStream(file));
        } catch (IOException e) {
            throw unwritable(e);
        }
        try (out) {
            content.accept(out);
            return file;
        } catch (IOException e) {
            if (out.isCauseOf(e)) {
                throw unwritable(e);
            }
            throw e;
        }
    }

    private Failure unwritable(IOException cause) {
        return new Failure(
                "Cannot unpack the input into " + parent + ": " + Failure.describe(cause)
                        + ". Make room or allow writing there, or choose another folder with TAILRACE_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                cause);
    }

    /** The lock gets its name only once it is held, so a folder whose lock is free has no living owner. */
    private Folder create() throws IOException {
        Path path = Files.createTempDirectory(parent, PREFIX);
        OF_THIS_PROCESS.add(path);
        FileChannel lock = FileChannel.open(path.resolve("locking"), CREATE_NEW, WRITE);
        try {
            lock.lock();
            Files.move(path.resolve("locking"), path.resolve(LOCK));
        } catch (IOException noLocks) {
            // The files can be unpacked all the same, but no folder can be told to be abandoned.
            return new Folder(path, lock);
        }
        removeLeftovers(path);
        return new Folder(path, lock);
    }

    /** One that cannot be removed stops neither the load nor the removal of the others. */
    private void removeLeftovers(Path own) {
        File[] all = parent.toFile().listFiles((unused, name) -> name.startsWith(PREFIX));
        for (File other : requireNonNullElse(all, new File[0])) {
            if (!OF_THIS_PROCESS.contains(other.toPath())
                    && isAbandoned(other.toPath(), own)
                    && !FileSystemUtils.deleteRecursively(other)) {
                LOG.warn("Cannot remove {}, which an earlier load has left. It can be deleted.", other);
            }
        }
    }

    private static synchronized boolean isAbandoned(Path other, Path own) {
        try {
            if (!Files.getOwner(other, NOFOLLOW_LINKS).equals(Files.getOwner(own))) {
                return false;
            }
            try (FileChannel lock = FileChannel.open(other.resolve(LOCK), WRITE)) {
                return lock.tryLock() != null;
            }
        } catch (IOException goneOrJustMade) {
            return false;
        }
    }

    @Override
    public void close() {
        if (folder != null) {
            FileSystemUtils.deleteRecursively(folder.path().toFile());
            OF_THIS_PROCESS.remove(folder.path());
            IOUtils.closeQuietly(folder.lock());
        }
    }
}
