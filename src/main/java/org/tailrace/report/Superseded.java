package org.tailrace.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;
import org.tailrace.model.Sha256;

/** Keeps a file that may have gone out, and that a different one is about to replace. */
@Internal
public final class Superseded {
    public static final String FOLDER = "superseded";

    private Superseded() {}

    /** Moves it to the folder of that name beside it. */
    public static Path keep(Path file) {
        return keep(file, file.resolveSibling(FOLDER));
    }

    /** Its new name shows its digest, so that it replaces no other. */
    public static Path keep(Path file, Path folder) {
        try {
            String digest = Sha256.of(Files.readAllBytes(file)).substring(0, 12);
            String name = file.getFileName().toString().replaceFirst("(\\.[^.]*)?$", "." + digest + "$0");
            return Files.move(file, Files.createDirectories(folder).resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new Failure(
                    "Cannot move " + file + " to " + folder + ": " + Failure.describe(e)
                            + ". Allow writing there, and give the command again.",
                    e);
        }
    }
}
