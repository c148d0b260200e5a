package org.tailrace.web.request;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;
import org.tailrace.model.Failure;
import org.tailrace.store.embedded.Folders;

/** A private temporary folder for uploads, previews and archives. It lasts as long as the console. */
public final class ScratchFolder implements AutoCloseable {
    private final Path root;

    public ScratchFolder() {
        try {
            root = Files.createTempDirectory("tailrace-console-");
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** A new, empty folder. */
    public Path folder(String purpose) {
        try {
            return Files.createTempDirectory(Folders.createPrivate(root), purpose + "-");
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** A text without the paths of such folders, which say nothing once they are gone. */
    public static String withoutPaths(String text) {
        return text.replaceAll("\\S*tailrace-console-\\d+[/\\\\]\\w+-\\d+[/\\\\]", "");
    }

    public static void delete(Path folder) {
        FileSystemUtils.deleteRecursively(folder.toFile());
    }

    @Override
    public void close() {
        delete(root);
    }

    private static Failure unusable(IOException e) {
        return new Failure(
                "Cannot make a temporary folder: " + Failure.describe(e)
                        + ". Choose another place with TAILRACE_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                e);
    }
}
