package org.tailrace.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.tailrace.model.Internal;

/**
 * A text as a PDF holds it.
 *
 * @param size that of the text, in bytes
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Carried, never compared.
public record Deflated(byte[] bytes, long size) {
    private static final int BUFFER = 1 << 13;

    /** The text is deflated as it comes, and never held whole. */
    public static Deflated of(Consumer<Appendable> content) {
        var bytes = new ByteArrayOutputStream(BUFFER);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            try (Writer text = new BufferedWriter(
                    new OutputStreamWriter(new DeflaterOutputStream(bytes, deflater, BUFFER), UTF_8))) {
                content.accept(text);
            }
            return new Deflated(bytes.toByteArray(), deflater.getBytesRead());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
    }
}
