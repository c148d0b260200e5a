package org.tailrace.intake.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tailrace.model.Sha256;

/**
 * A file on disk, or a member of an archive that has been unpacked.
 *
 * @param asked whether the user named it, rather than a folder or archive that holds it
 */
public record Source(String name, Path path, boolean asked) {

    /** Without its folder or archive. */
    public String fileName() {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    /** In lower case, and of what is inside if the file is gzipped; empty if there is none. */
    public String extension() {
        String plain = fileName().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
    }

    /** The SHA-256 of its bytes. */
    public String digest() {
        try (InputStream bytes = Files.newInputStream(path)) {
            return Sha256.of(bytes);
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }

    byte[] firstBytes(int count) {
        try (InputStream bytes = Files.newInputStream(path)) {
            return bytes.readNBytes(count);
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }

    boolean startsWith(int... magic) {
        byte[] first = firstBytes(magic.length);
        return first.length == magic.length
                && IntStream.range(0, magic.length).allMatch(at -> first[at] == (byte) magic[at]);
    }
}
