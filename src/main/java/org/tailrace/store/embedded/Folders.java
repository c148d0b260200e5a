package org.tailrace.store.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** The store's folders, which only their owner may enter. */
public final class Folders {
    static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

    private Folders() {}

    /** An existing folder keeps the permissions that it has. */
    public static Path createPrivate(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            if (POSIX) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
        }
        return folder;
    }

    /** Deletes what killed processes left half made, as far as it can. */
    static void deleteLeftovers(Path folder, String names, Duration age) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> file.getFileName().toString().matches(names) && isOlder(file, age))
                    .forEach(leftover -> FileSystemUtils.deleteRecursively(leftover.toFile()));
        }
    }

    /** What has gone counts as old. */
    static boolean isOlder(Path file, Duration age) {
        return file.toFile().lastModified() <= Instant.now().minus(age).toEpochMilli();
    }

    /** Makes the renames in a folder outlast a power cut. */
    static void flush(Path folder) throws IOException {
        if (POSIX) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            }
        }
    }
}
