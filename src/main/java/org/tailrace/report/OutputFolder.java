package org.tailrace.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;
import org.tailrace.model.Sha256;

/** A folder whose files appear whole or not at all: each is written aside, flushed to disk and renamed. */
public final class OutputFolder {
    private static final Pattern PARTIAL = Pattern.compile("\\..+\\.[0-9a-f]{16}\\.partial");

    private final Path folder;
    private final boolean bom;

    /** Writes a file's bytes, and leaves the stream open. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Creates the folder, and clears away what a killed process left half written in it. */
    public OutputFolder(Path folder) {
        this(folder, false);
    }

    /** With {@code bom}, each CSV file begins with a byte-order mark. */
    public OutputFolder(Path folder, boolean bom) {
        this.folder = folder;
        this.bom = bom;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new Unwritable(folder, e);
        }
        delete(name -> PARTIAL.matcher(name).matches() && !isBeingWritten(folder.resolve(name)));
    }

    /** Writes a file that only its owner may read. */
    public static void writePrivate(Path file, Content content) {
        Path whole = file.toAbsolutePath();
        FileAttribute<?>[] ownerOnly =
                whole.getFileSystem().supportedFileAttributeViews().contains("posix")
                        ? new FileAttribute<?>[] {
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                        }
                        : new FileAttribute<?>[0];
        try {
            OutputFolder folder = new OutputFolder(requireNonNull(whole.getParent()));
            folder.replace(whole.getFileName().toString(), content, false, ownerOnly);
            folder.flush();
        } catch (Unwritable e) {
            throw new Failure(e.what + " Make room or allow writing there, or choose another file.", e);
        }
    }

    public Path path() {
        return folder;
    }

    public void write(String name, byte[] bytes) {
        replace(name, out -> out.write(bytes), false);
    }

    /** Writes a file that every user may read, whatever the umask. */
    @Internal
    public void publish(String name, byte[] bytes) {
        replace(name, out -> out.write(bytes), true);
    }

    public void writeCsv(String name, String headings, Consumer<Csv> rows) {
        Content content = out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
            writer.write(bom ? Csv.BOM : "");
            rows.accept(new Csv(writer, headings.split(",")));
            writer.flush();
        };
        replace(name, content, false);
        flush();
    }

    /** Whether the file is there with exactly these contents. */
    public boolean has(String name, String sha256) {
        return holds(folder.resolve(name), sha256);
    }

    /** The same, of a file anywhere. */
    @Internal
    public static boolean holds(Path file, String sha256) {
        try {
            return Files.isRegularFile(file)
                    && Sha256.of(Files.readAllBytes(file)).equals(sha256);
        } catch (IOException unreadable) {
            return false;
        }
    }

    public void delete(Predicate<String> names) {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(each -> names.test(each.getFileName().toString()))
                    .toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new Unwritable(folder, e);
        }
    }

    /** Makes the files that have appeared so far outlast a power cut. */
    public void flush() {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows and some shared disks cannot flush a folder.
        }
    }

    private void replace(String name, Content content, boolean forAll, FileAttribute<?>... attributes) {
        Path file = folder.resolve(name);
        Path partial = folder.resolve("." + name + "."
                + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()) + ".partial");
        try (FileChannel channel = FileChannel.open(
                partial, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes)) {
            lock(channel);
            content.writeTo(Channels.newOutputStream(channel));
            channel.force(false);
            if (forAll) {
                partial.toFile().setReadable(true, false);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (UncheckedIOException e) {
            throw new Unwritable(file, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw new Unwritable(file, e);
        } finally {
            partial.toFile().delete();
        }
    }

    /** A writer's lock ends with it. Its process id would say nothing in another container, or after a reboot. */
    private static boolean isBeingWritten(Path partial) {
        try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
            return !lock(channel);
        } catch (IOException goneOrAnotherUsers) {
            return false;
        }
    }

    /** Gives false if someone else has the lock. A disk without locks can be written all the same. */
    private static boolean lock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException anotherThreads) {
            return false;
        } catch (IOException noLocks) {
            return true;
        }
    }

    private static final class Unwritable extends Failure {
        private static final long serialVersionUID = 1L;

        private final String what;

        Unwritable(Path path, IOException cause) {
            this("Cannot write " + path + ": " + Failure.describe(cause) + ".", cause);
        }

        private Unwritable(String what, IOException cause) {
            super(what + " Make room or allow writing there, or choose another folder with --out.", cause);
            this.what = what;
        }
    }
}
