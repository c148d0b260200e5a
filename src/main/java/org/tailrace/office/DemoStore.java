package org.tailrace.office;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import org.tailrace.model.Failure;
import org.tailrace.model.Refusal;
import org.tailrace.store.Location;
import org.tailrace.store.embedded.EmbeddedServer;
import org.tailrace.store.embedded.Folders;

/** The scratch store in which the demo bills. */
public final class DemoStore {
    private static final String MARKER = "made-by-demo";

    private DemoStore() {}

    /** Whatever is issued from the demo's store later is a sample too. */
    public static boolean made(Location store) {
        return store.url() == null && Files.exists(store.home().resolve(MARKER));
    }

    /** Deletes only what an earlier demo made in the folder, and gives where the store will be. */
    public static Location startAfresh(Path folder) throws IOException {
        Path home = folder.resolve("store").toAbsolutePath();
        if (Files.exists(home.resolve(MARKER))) {
            if (!EmbeddedServer.stopIfUnused(home)) {
                throw new Failure("The last demo's store in " + home
                        + " is in use. Stop what uses it, or choose another folder with --out.");
            }
            FileSystemUtils.deleteRecursively(home);
        } else if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                if (files.anyMatch(file -> file.getFileName().toString().matches("store|\\d{4}-\\d\\d"))) {
                    throw new Refusal(
                            folder + " holds a store or months that no demo made. Choose another folder with --out.");
                }
            }
        }
        Files.createDirectories(folder);
        Files.createFile(Folders.createPrivate(home).resolve(MARKER));
        return Location.embedded(home);
    }
}
