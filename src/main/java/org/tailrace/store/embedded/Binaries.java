package org.tailrace.store.embedded;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Locale;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.springframework.util.FileSystemUtils;
import org.tailrace.model.Build;
import org.tailrace.model.Failure;
import org.tukaani.xz.XZInputStream;

/** Unpacks the bundled PostgreSQL once, into a folder that only its user can write. */
final class Binaries {
    private static final String FOLDER = "postgres-" + Build.POSTGRES;

    private Binaries() {}

    /** The user's cache serves all their stores. Without a home folder, as in some containers, the store keeps its own. */
    static Path inCacheOr(Path store) throws IOException {
        String xdg = System.getenv("XDG_CACHE_HOME");
        Path cache = (xdg == null || xdg.isEmpty()
                        ? Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")), ".cache")
                        : Path.of(xdg))
                .resolve("tailrace");
        try {
            if (cache.isAbsolute() && Files.isWritable(Files.createDirectories(cache))) {
                return in(cache);
            }
        } catch (IOException noCache) {
            // The store's own folder is tried next, and reports its own trouble.
        }
        return in(store);
    }

    static Path in(Path parent) throws IOException {
        Path folder = parent.resolve(FOLDER);
        if (!Files.isDirectory(folder)) {
            Folders.deleteLeftovers(parent, "unpacking-\\d+", Duration.ofHours(1));
            // Unpacked aside and renamed, so that a kill or a second process never leaves half of it.
            Path scratch = Files.createTempDirectory(parent, "unpacking-");
            try {
                unpack(scratch.resolve(FOLDER));
                Files.move(scratch.resolve(FOLDER), folder, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                if (!Files.isDirectory(folder)) {
                    throw e;
                }
            } finally {
                FileSystemUtils.deleteRecursively(scratch);
            }
        }
        return folder.resolve("bin");
    }

    private static void unpack(Path folder) throws IOException {
        try (var tar = new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive())))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = entry.resolveIn(folder);
                Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
                } else if (entry.isLink()) {
                    Files.copy(folder.resolve(entry.getLinkName()), path);
                } else if (entry.isFile()) {
                    Files.copy(tar, path);
                    if (Folders.POSIX) {
                        Files.setPosixFilePermissions(
                                path,
                                PosixFilePermissions.fromString(
                                        (entry.getMode() & 0100) == 0 ? "rw-r--r--" : "rwxr-xr-x"));
                    }
                }
            }
        }
    }

    private static InputStream archive() {
        String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String system = os.startsWith("mac") ? "darwin" : os.startsWith("windows") ? "windows" : os;
        String processor =
                System.getProperty("os.arch").replace("amd64", "x86_64").replace("aarch64", "arm_64");
        InputStream archive = Binaries.class.getResourceAsStream("/postgres-" + system + "-" + processor + ".txz");
        if (archive == null) {
            throw new Failure("This build bundles PostgreSQL " + Build.POSTGRES + ", which does not run on " + system
                    + " " + processor
                    + ". Use the package for this platform, or set TAILRACE_DB_URL to a PostgreSQL server.");
        }
        return archive;
    }
}
