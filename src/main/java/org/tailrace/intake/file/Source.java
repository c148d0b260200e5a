package org.tailrace.intake.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tailrace.model.Internal;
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
        String plain = fileName().toLowerCase(Locale.ROOT);
        plain = plain.endsWith(".gz") ? plain.substring(0, plain.length() - ".gz".length()) : plain;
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

    @Internal
    public long size() {
        return path.toFile().length();
    }

    byte[] firstBytes(int count) {
        try (InputStream bytes = Files.newInputStream(path)) {
            // Asked for a count alone, the stream would read in small pieces.
            byte[] first = new byte[(int) Math.min(count, Files.size(path))];
            bytes.readNBytes(first, 0, first.length);
            return first;
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }

    static boolean startsWith(byte[] first, int... magic) {
        return first.length >= magic.length
                && IntStream.range(0, magic.length).allMatch(at -> first[at] == (byte) magic[at]);
    }
}
